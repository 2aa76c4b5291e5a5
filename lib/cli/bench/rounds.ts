/** How contenders take turns, in both benchmarks: each in a process of its own, once a round. */
import { spawnSync } from "node:child_process";

export interface Turn {
  /** How long the contender times itself for. */
  readonly milliseconds: number;
  /** It also reaches the generators that a program makes for itself. */
  readonly backend?: string;
  readonly input?: string;
  readonly env?: Readonly<Record<string, string>>;
}

const MARK = "contender's result: ";

/** How a contender prints its result, so that it can be found among whatever else its process prints. */
export function resultLine(result: unknown): string {
  return `\n${MARK}${JSON.stringify(result)}\n`;
}

/** Runs a command, and returns its `resultLine` or, without one, the JSON on its last line. */
export function runAlone<Result>(
  [command, ...args]: readonly string[],
  { milliseconds, backend, input, env }: Turn,
): Result {
  const { stdout, stderr, status, signal, error } = spawnSync(command, args, {
    encoding: "utf8",
    input,
    env: {
      ...process.env,
      ...env,
      NO_COLOR: "1",
      BENCH_MILLISECONDS: String(milliseconds),
      ...(backend && { TOPFLOOR_BACKEND: backend }),
    },
    maxBuffer: Infinity,
  });
  const said = stderr?.trim().replace(/^error: /, "");
  if (signal) throw new Error(`a timing process was killed by ${signal}${said ? `\n${said}` : ""}`);
  if (status !== 0) throw new Error(said || (error?.message ?? `a timing process exited with status ${status}`));
  const lines = stdout.trimEnd().split("\n");
  return JSON.parse(
    lines.findLast((line: string): boolean => line.startsWith(MARK))?.slice(MARK.length) ?? lines[lines.length - 1],
  );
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
