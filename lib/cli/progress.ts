/** Splits long work into chunks, and shows on a terminal how far it has come. */

const REDRAW_MILLISECONDS = 200;

/** Yields [done, size] for each chunk of `total`. `quiet` is for when the values themselves go to the terminal. */
export function* chunksOf(
  total: number,
  most: number,
  quiet: boolean = false,
): Generator<[done: number, size: number]> {
  const visible = process.stderr.isTTY && !quiet && total < Infinity;
  let drawnAt = performance.now();
  let drawn = false;
  try {
    for (let done = 0; done < total; done += most) {
      yield [done, Math.min(most, total - done)];
      if (!visible || performance.now() - drawnAt < REDRAW_MILLISECONDS) continue;
      [drawn, drawnAt] = [true, performance.now()];
      process.stderr.write(
        `\r[${"#".repeat((30 * done) / total).padEnd(30)}] ${Math.floor((100 * done) / total)}% of ${total.toLocaleString("en")}`,
      );
    }
  } finally {
    if (drawn) process.stderr.write("\r\x1b[K");
  }
}
