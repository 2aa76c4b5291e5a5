import { setTimeout } from "node:timers/promises";

/** The heap, buffers and WebAssembly memory that are left after collection. It needs --expose-gc. */
export async function liveBytes() {
  // A WeakRef holds its target until the turn ends, and buffers are freed after the collection that finds them.
  for (let i = 0; i < 3; i++) {
    await setTimeout(5);
    globalThis.gc();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
