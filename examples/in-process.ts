/** The job in this process, one shard a turn of the event loop so that the bar can move. */
import { setImmediate } from "node:timers/promises";
import { price, runShard, type Shard, type ShardResult, settings } from "./job.js";

let previous: Promise<unknown> = Promise.resolve();

await price(settings().shards, (shard: Shard): Promise<ShardResult> => {
  const result = previous.then((): Promise<Shard> => setImmediate(shard)).then(runShard);
  previous = result;
  return result;
});
