/** Takes shards from the queue until it is stopped. If it dies, its shard's lock lapses and another worker repeats it. */
import { type Job, Worker } from "bullmq";
import { runShard, type Shard, type ShardResult, settings } from "./job.js";

const worker = new Worker<Shard, ShardResult>(
  "option",
  async ({ data }: Job<Shard>): Promise<ShardResult> => {
    console.log(`started shard ${data.index}`);
    return runShard(data);
  },
  {
    connection: { host: "127.0.0.1", port: settings().redisPort },
    lockDuration: 5000,
    stalledInterval: 1000,
    maxStalledCount: 3,
  },
);

worker.on("stalled", (id: string): void => console.log(`retrying job ${id}`));
