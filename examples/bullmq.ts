/** Puts the job's shards on a BullMQ queue, for any number of bullmq-worker.js to take. */
import { Queue, QueueEvents } from "bullmq";
import { price, type Shard, type ShardResult, settings } from "./job.js";

const { shards, redisPort } = settings();
const connection = { host: "127.0.0.1", port: redisPort };
const queue = new Queue<Shard, ShardResult>("option", { connection });
const events = new QueueEvents("option", { connection });
await events.waitUntilReady();
// Waiting on a job adds listeners to both.
for (const emitter of [queue, events]) emitter.setMaxListeners(0);

await price(
  shards,
  async (shard: Shard): Promise<ShardResult> =>
    (await queue.add("shard", shard, { attempts: 3 })).waitUntilFinished(events),
);
await Promise.all([queue.close(), events.close()]);
