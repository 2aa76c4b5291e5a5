/**
 * Runs tasks in short slices between turns of the event loop. No other thread writes to an array while JavaScript runs,
 * so it is safe to transfer or resize the array, or to end the worker. All tasks share the time of each turn.
 */

import { clock, inNextTurn, later } from "../host/turns.js";

export interface Task {
  /** Draws about `count` more values; true once all are in the output. */
  advance(count: number): boolean;
  /** Stops writing. The positions stay taken. */
  abandon(): void;
}

interface Job {
  readonly task: Task;
  readonly signal: AbortSignal | undefined;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
  /** How many values to ask for at once, which adapts to their cost. */
  step: number;
}

const TURN_MILLISECONDS = 1;
/** The least share of a turn that one slice gets. */
const LEAST_SHARE = 1 / 16;
const FIRST_STEP = 16;
const LARGEST_STEP = 0x400000;
/** Some hosts stop the clock while code runs, so a turn also ends after this many values in which it has not moved. */
const MOST_UNTIMED = 0x10000;

/**
 * Jobs that have not had a slice yet, and then all others. New jobs go first, so that a short one does not wait for
 * long ones.
 */
const fresh: Set<Job> = /* @__PURE__ */ new Set();
const begun: Set<Job> = /* @__PURE__ */ new Set();
/** A signal has one listener for all its jobs. */
const signalled: WeakMap<AbortSignal, { jobs: Set<Job>; abort(): void }> = /* @__PURE__ */ new WeakMap();
/** Counts the turns, so that of several timers for one turn only the first runs it. */
let turn = 0;
let now = 0;
let untimed = 0;

function finish(job: Job, settle: () => void): void {
  if (!fresh.delete(job) && !begun.delete(job)) return;
  const { signal } = job;
  const own = signal && signalled.get(signal);
  if (signal !== undefined && own?.jobs.delete(job) && own.jobs.size === 0) {
    signal.removeEventListener("abort", own.abort);
    signalled.delete(signal);
  }
  job.task.abandon();
  settle();
}

function listen(signal: AbortSignal, job: Job): void {
  if (!signalled.has(signal)) {
    const jobs = new Set<Job>();
    const abort = (): void => {
      for (const one of jobs) finish(one, (): void => one.reject(signal.reason));
    };
    signalled.set(signal, { jobs, abort });
    signal.addEventListener("abort", abort);
  }
  signalled.get(signal)?.jobs.add(job);
}

/** Works on a job for about `budget` ms, and says whether it is done. */
function runSlice(job: Job, budget: number): boolean {
  for (const deadline = now + budget; now < deadline && untimed < MOST_UNTIMED; ) {
    const [start, { step }] = [now, job];
    const isDone = job.task.advance(step);
    now = clock();
    untimed = now > start ? 0 : untimed + step;
    if (isDone) return true;
    if (now - start > budget) job.step = Math.ceil(step / 2);
    else if (now - start < budget / 4)
      job.step = Math.min(
        (now - start < budget / 16 ? 4 : 2) * step,
        now > start ? LARGEST_STEP : Math.max(step, MOST_UNTIMED),
      );
  }
  return false;
}

/** Gives slices to the jobs in turn. One that is not done goes to the end of those that have begun. */
function serve(jobs: Set<Job>, deadline: number): void {
  for (const job of jobs) {
    const budget = TURN_MILLISECONDS * Math.max(1 / (fresh.size + begun.size), LEAST_SHARE);
    try {
      // An earlier listener can keep the abort event from ours.
      if (job.signal?.aborted) throw job.signal.reason;
      if (runSlice(job, budget)) finish(job, job.resolve);
      else if (jobs.delete(job)) begun.add(job);
    } catch (error) {
      now = clock();
      finish(job, (): void => job.reject(error));
    }
    if (now >= deadline || untimed >= MOST_UNTIMED) return;
  }
}

/**
 * Asks for the next turn. Every new job asks too, because a host may drop a timer, as Cloudflare does when the request
 * that set it ends.
 */
function schedule(wait: (run: () => void) => void): void {
  const due = turn;
  wait((): void => {
    if (due !== turn) return;
    turn++;
    [now, untimed] = [clock(), 0];
    const [deadline, hasBegun] = [now + TURN_MILLISECONDS, begun.size > 0];
    serve(fresh, hasBegun ? deadline - TURN_MILLISECONDS / 2 : deadline);
    if (hasBegun) untimed = 0;
    if (hasBegun || (now < deadline && untimed < MOST_UNTIMED)) serve(begun, deadline);
    if (fresh.size + begun.size > 0) schedule(inNextTurn);
  });
}

export function runInSlices(task: Task, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve: () => void, reject: (error: unknown) => void): void => {
    const job = { task, signal, resolve, reject, step: FIRST_STEP };
    fresh.add(job);
    if (signal !== undefined) listen(signal, job);
    schedule(fresh.size + begun.size === 1 ? inNextTurn : later);
  });
}
