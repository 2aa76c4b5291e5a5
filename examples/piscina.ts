/** The job on a pool of worker threads. */
import { Piscina } from "piscina";
import { price, type Shard, type ShardResult, settings } from "./job.js";

const { shards, workers } = settings();
const pool = new Piscina({
  filename: new URL("job.js", import.meta.url).href,
  name: "runShard",
  minThreads: workers,
  maxThreads: workers,
});

await price(shards, (shard: Shard): Promise<ShardResult> => pool.run(shard));
await pool.destroy();
