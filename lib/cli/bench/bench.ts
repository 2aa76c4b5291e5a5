/** `topfloor bench`: the backends side by side, and whether they agree. */
import { cpus } from "node:os";
import { backendFor } from "../../backend/select.js";
import { DEFAULT_ENGINE, type EngineName } from "../../source/state.js";
import { type JobFlags, jobFrom, namesDistribution } from "../job.js";
import { modelText } from "../model.js";
import { write } from "../output.js";
import { type Contender, type Result, timeContender } from "./contender.js";
import { inRounds, resultLine, runAlone } from "./rounds.js";
import { type BackendName, type Outcome, type Row, tableOf } from "./table.js";

export interface BenchFlags extends JobFlags {
  readonly json?: boolean;
}

const BACKENDS: readonly BackendName[] = ["native", "wasm", "js"];
const MILLISECONDS = 50;
const MOST_ROUNDS = 3;
/** No round begins that would end later than this many ms after the start. */
const DEADLINE = 8500;

/** Rounds disagree if a contender's slowest took this many times as long as its fastest. */
const DISAGREEMENT = 1.25;
/** The environment variable that tells one of the command's own processes what to time. */
const CONTENDER = "TOPFLOOR_BENCH_CONTENDER";

type Work = Contender & { readonly name: string; readonly isNormal: boolean };

const DEFAULT_WORK: readonly Work[] = [
  { name: "normal, fill", subject: "ziggurat", engine: DEFAULT_ENGINE, way: "fill", isNormal: true },
  { name: "normal, single draw", subject: "ziggurat", engine: DEFAULT_ENGINE, way: "single", isNormal: true },
  ...(["shr3", "mt19937"] as const).flatMap((engine: EngineName): Work[] => [
    { name: `ziggurat on ${engine}, fill`, subject: "ziggurat", engine, way: "fill", isNormal: true },
    { name: `ETF on ${engine}, fill`, subject: "etf", engine, way: "fill", isNormal: true },
  ]),
  { name: "a user's density, fill", subject: "density", engine: DEFAULT_ENGINE, way: "fill", isNormal: false },
];

async function workFor(name: string | undefined, flags: BenchFlags): Promise<readonly Work[]> {
  const { engine } = flags;
  if (!namesDistribution(name, flags) && engine === DEFAULT_ENGINE) return DEFAULT_WORK;
  const { distribution, description } = await jobFrom(name, flags);
  const own = { subject: "given", engine, isNormal: distribution.name === "normal" } as const;
  const what = description.slice(0, description.lastIndexOf(", seed "));
  return [
    { ...own, name: `${what}, fill`, way: "fill" },
    { ...own, name: `${what}, single draw`, way: "single" },
  ];
}

function stateOf(name: BackendName): Outcome["backends"][BackendName] {
  try {
    return { kernel: backendFor(name).kernel ?? null, reason: null };
  } catch (error) {
    return { kernel: null, reason: (error as Error).message.replace(/^.*? is not available: /, "") };
  }
}

/** Starts this very command again, for one contender. */
function runContender(contender: Contender, backend: string, { model }: BenchFlags): Result {
  const own = process.execArgv.filter((flag: string): boolean => !flag.startsWith("--inspect"));
  // The model may have come through a pipe, which can be read only once, so it is passed on as standard input.
  const input = model && modelText(model);
  const env = { [CONTENDER]: JSON.stringify(contender) };
  return runAlone([process.execPath, ...own, ...process.argv.slice(1)], {
    milliseconds: MILLISECONDS,
    backend,
    input,
    env,
  });
}

function measure(work: readonly Work[], flags: BenchFlags): Outcome {
  const backends = { native: stateOf("native"), wasm: stateOf("wasm"), js: stateOf("js") };
  const usable = BACKENDS.filter((name: BackendName): boolean => backends[name].reason === null);
  const rows = work.map(
    ({ name }: Work): Row => ({
      name,
      native: null,
      wasm: null,
      js: null,
      ratio: null,
      boxMuller: null,
      sameBits: true,
    }),
  );
  const digests: string[] = [];
  const unsteady = new Set<string>();
  const turns = work.flatMap((one: Work, i: number): (() => void)[] =>
    usable.map((name: BackendName): (() => void) => (): void => {
      const { ns, digest } = runContender(one, backends[name].kernel ?? name, flags);
      const before = rows[i][name] ?? ns;
      if (Math.max(ns / before, before / ns) > DISAGREEMENT) unsteady.add(one.name);
      rows[i][name] = Math.min(rows[i][name] ?? ns, ns);
      digests[i] ??= digest;
      rows[i].sameBits &&= digest === digests[i];
    }),
  );
  const normals = rows.filter((_: Row, i: number): boolean => work[i].isNormal);
  if (normals.length > 0)
    turns.push((): void => {
      const { ns } = runContender({ ...work[0], subject: "Box-Muller" }, "js", flags);
      for (const row of normals) row.boxMuller = Math.min(row.boxMuller ?? ns, ns);
    });
  const start = performance.now();
  const hasTime = (done: number): boolean => performance.now() + (performance.now() - start) / done < DEADLINE;
  const rounds = inRounds(
    turns,
    (done: number): boolean => done === 0 || (done < MOST_ROUNDS && hasTime(done)),
    (turn: () => void): void => turn(),
  );
  for (const row of rows) {
    const fastest = row.native ?? row.wasm;
    row.ratio = fastest === null ? null : (row.js as number) / fastest;
  }
  const sameBits = rows.every((row: Row): boolean => row.sameBits);
  return {
    cpu: cpus()[0]?.model.trim() ?? process.arch,
    node: process.versions.node,
    backends,
    rounds,
    unsteady: [...unsteady],
    rows,
    sameBits,
  };
}

export async function bench(name: string | undefined, flags: BenchFlags): Promise<void> {
  const wanted = process.env[CONTENDER];
  if (wanted !== undefined) {
    const contender: Contender = JSON.parse(wanted);
    const own = flags.model === undefined ? flags : { ...flags, model: "-" };
    const given = contender.subject === "given" ? (await jobFrom(name, own)).distribution : undefined;
    return write([resultLine(timeContender(contender, given))]);
  }
  const outcome = measure(await workFor(name, flags), flags);
  await write([flags.json ? `${JSON.stringify(outcome, null, 2)}\n` : tableOf(outcome)]);
  if (!outcome.sameBits) process.exitCode = 1;
}
