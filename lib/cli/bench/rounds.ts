/** How contenders take turns, in both benchmarks: each in a process of its own, once a round. */
import { execFileSync } from "node:child_process";

export interface Turn {
  /** How long the contender times itself for. */
  readonly milliseconds: number;
  /** It also reaches the generators that a program makes for itself. */
  readonly backend?: string;
  readonly input?: string;
}

/** What a command prints as JSON, on its last line. */
export function runAlone<Result>(
  [command, ...args]: readonly string[],
  { milliseconds, backend, input }: Turn,
): Result {
  const env = {
    ...process.env,
    NO_COLOR: "1",
    BENCH_MILLISECONDS: String(milliseconds),
    ...(backend && { TOPFLOOR_BACKEND: backend }),
  };
  const text = execFileSync(command, args, {
    encoding: "utf8",
    stdio: "pipe",
    input,
    env,
    maxBuffer: Infinity,
  }).trimEnd();
  return JSON.parse(text.slice(text.lastIndexOf("\n") + 1));
}

/** Rounds alternate in order, so that a machine whose speed drifts favours nobody. `goesOn` is told how many are done. */
export function inRounds<Contender>(
  contenders: readonly Contender[],
  goesOn: (done: number) => boolean,
  run: (contender: Contender) => void,
): number {
  let done = 0;
  for (const order = [...contenders]; goesOn(done); done++, order.reverse()) order.forEach(run);
  return done;
}

export function short(x: number): string {
  return x >= 99.95 ? x.toFixed(0) : x.toPrecision(3);
}
