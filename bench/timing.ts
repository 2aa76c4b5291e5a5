/** How one contender is timed, inside its own process. Every result is in ns a value. */
import { Bench } from "tinybench";

export type Draw = () => number;

const CALLS = 8192;

/** Results end up here, so that no engine can drop the work. */
let consumed = 0;

/** The least time of many short runs. `run` makes `values` values and returns one of them. */
export function time(values: number, run: () => number): number {
  const milliseconds = Number(process.env.BENCH_MILLISECONDS);
  const bench = new Bench({
    time: milliseconds,
    iterations: 3,
    warmupTime: milliseconds / 2,
    warmupIterations: 1,
    throws: true,
  });
  bench.add("contender", (): void => {
    consumed += run();
  });
  const [{ result }] = bench.runSync();
  if (result.state !== "completed" || Number.isNaN(consumed)) throw new Error("the contender failed, or gave a NaN");
  return (result.latency.min * 1e6) / values;
}

/** Single calls whose results are stored in an array. */
export function timeStored(draw: Draw): number {
  const out = new Float64Array(CALLS);
  return time(CALLS, (): number => {
    for (let i = 0; i < CALLS; i++) out[i] = draw();
    return out[CALLS - 1];
  });
}

/** Single calls whose results are summed. V8 keeps such a sum in memory, which alone takes about 3 ns a step. */
export function timeSummed(draw: Draw): number {
  return time(CALLS, (): number => {
    let sum = 0;
    for (let i = 0; i < CALLS; i++) sum += draw();
    return sum;
  });
}

export function timeFills(out: Float64Array | Float32Array, fill: () => unknown): number {
  const repeats = Math.ceil(65536 / out.length);
  return time(repeats * out.length, (): number => {
    for (let i = 0; i < repeats; i++) fill();
    return out[out.length - 1];
  });
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a: number, b: number): number => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
