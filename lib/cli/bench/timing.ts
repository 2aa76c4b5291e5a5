/** How one contender is timed, inside its own process, by `topfloor bench` and by `npm run bench`. Every result is in ns per value. */

export type Draw = () => number;

export const CALLS = 8192;
export const FILL_LENGTH = 65536;

/** Results end up here, so that no engine can drop the work. */
let consumed = 0;

/** The least ms of at least `fewest` runs, which go on for about `milliseconds`. */
function leastTime(run: () => number, milliseconds: number, fewest: number): number {
  let least = Infinity;
  for (let runs = 0, start = performance.now(), end = start + milliseconds; runs < fewest || start < end; runs++) {
    consumed += run();
    const now = performance.now();
    least = Math.min(least, now - start);
    start = now;
  }
  return least;
}

/** The least time of many short runs, after a warm-up. `run` makes `values` values and returns one of them. */
export function time(values: number, run: () => number): number {
  const milliseconds = Number(process.env.BENCH_MILLISECONDS);
  leastTime(run, milliseconds / 2, 1);
  return (leastTime(run, milliseconds, 3) * 1e6) / values;
}

/** Whether some run's result was not a number. */
export function gaveNaN(): boolean {
  return Number.isNaN(consumed);
}

/** Single calls whose results are stored in an array. */
export function timeStored(draw: Draw, calls: number = CALLS): number {
  const out = new Float64Array(calls);
  return time(calls, (): number => {
    for (let i = 0; i < out.length; i++) out[i] = draw();
    return out[calls - 1];
  });
}

/** Single calls whose results are summed. V8 keeps such a sum in memory, which alone takes about 3 ns per step. */
export function timeSummed(draw: Draw): number {
  return time(CALLS, (): number => {
    let sum = 0;
    for (let i = 0; i < CALLS; i++) sum += draw();
    return sum;
  });
}

export function timeFills(out: Float64Array | Float32Array, fill: () => unknown, values: number = FILL_LENGTH): number {
  const repeats = Math.ceil(values / out.length);
  return time(repeats * out.length, (): number => {
    for (let i = 0; i < repeats; i++) fill();
    return out[out.length - 1];
  });
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a: number, b: number): number => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
