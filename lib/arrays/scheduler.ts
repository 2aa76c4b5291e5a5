/**
 * Carries out tasks in short slices between turns of the event loop. No thread writes to an array
 * while JavaScript runs, so transferring or resizing it, or ending the worker, can corrupt nothing.
 * Each task has timers of its own, so one that a host drops holds up no other; they share a turn's time.
 */

export interface Task {
  /** Draws about `count` more values; true once all are in the output. */
  advance(count: number): boolean;
  /** Stops writing. The positions stay taken. */
  abandon(): void;
}

const TURN_MILLISECONDS = 1;
/** The least slice, which also bounds what tasks with lost timers cost the others. */
const LEAST_SHARE = 1 / 64;
const FIRST_STEP = 16;
const LARGEST_STEP = 0x400000;
/** Some hosts stop the clock while code runs, so a slice also ends after this many values in which it has not moved. */
const MOST_UNTIMED = 0x10000;

let running = 0;

/** Works for one slice. Returns how many values to ask for at once next time, which adapts to their cost, or 0 when done. */
function runSlice(task: Task, firstStep: number): number {
  const budget = TURN_MILLISECONDS * Math.max(1 / running, LEAST_SHARE);
  let step = firstStep;
  let now = performance.now();
  for (let deadline = now + budget, untimed = 0; now < deadline && untimed < MOST_UNTIMED; ) {
    const start = now;
    if (task.advance(step)) return 0;
    now = performance.now();
    untimed = now > start ? 0 : untimed + step;
    if (now - start > 2 * budget) step = Math.ceil(step / 2);
    else if (now - start < budget / 2)
      step = Math.min(2 * step, now > start ? LARGEST_STEP : Math.max(step, MOST_UNTIMED));
  }
  return step;
}

export function runInSlices(task: Task, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve: () => void, reject: (error: unknown) => void): void => {
    let isOver = false;
    const finish = (settle: () => void): void => {
      if (isOver) return;
      isOver = true;
      running--;
      signal?.removeEventListener("abort", abort);
      task.abandon();
      settle();
    };
    const abort = (): void => finish((): void => reject(signal?.reason));
    const schedule = (step: number): void => {
      (typeof setImmediate === "function" ? setImmediate : setTimeout)((): void => {
        try {
          const next = isOver ? 0 : runSlice(task, step);
          if (next > 0) schedule(next);
          else finish(resolve);
        } catch (error) {
          finish((): void => reject(error));
        }
      });
    };
    running++;
    signal?.addEventListener("abort", abort);
    schedule(FIRST_STEP);
  });
}
