/**
 * Carries out claims in short slices between turns of the event loop. No thread writes to an array
 * while JavaScript runs, so transferring or resizing it, or ending the worker, can corrupt nothing.
 * All claims share one slice a turn, so the delay does not grow with their number.
 */
import type { Claim } from "./driver.js";

const SLICE_MILLISECONDS = 1;
const FIRST_STEP = 16;

interface Task {
  readonly claim: Claim;
  /** How many values to ask for at once; it adapts to their cost. */
  step: number;
  finish(failure?: { error: unknown }): void;
}

const tasks: Task[] = [];
let scheduled = false;

function schedule(): void {
  if (scheduled || tasks.length === 0) return;
  scheduled = true;
  if (typeof setImmediate === "function") setImmediate(runSlice);
  else setTimeout(runSlice);
}

function runSlice(): void {
  const deadline = performance.now() + SLICE_MILLISECONDS;
  for (let start = performance.now(); start < deadline && tasks.length > 0; start = performance.now()) {
    const task = tasks.shift() as Task;
    tasks.push(task);
    try {
      if (task.claim.advance(task.step)) task.finish();
    } catch (error) {
      task.finish({ error });
    }
    const took = performance.now() - start;
    if (took < SLICE_MILLISECONDS / 2) task.step = Math.min(2 * task.step, 0x400000);
    else if (took > 2 * SLICE_MILLISECONDS) task.step = Math.ceil(task.step / 2);
  }
  scheduled = false;
  schedule();
}

export function runInSlices(claim: Claim, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve: () => void, reject: (error: unknown) => void): void => {
    const abort = (): void => task.finish({ error: signal?.reason });
    const task: Task = {
      claim,
      step: FIRST_STEP,
      finish(failure?: { error: unknown }): void {
        if (!tasks.includes(task)) return;
        tasks.splice(tasks.indexOf(task), 1);
        signal?.removeEventListener("abort", abort);
        claim.abandon();
        if (failure === undefined) resolve();
        else reject(failure.error);
      },
    };
    signal?.addEventListener("abort", abort);
    tasks.push(task);
    schedule();
  });
}
