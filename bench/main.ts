/**
 * `npm run bench`. Each contender runs in its own process, once a round, and rounds alternate in order.
 *   --quick               the headline goals only, in under a minute
 *   --only <pattern>      only the tables whose title matches
 *   --release <folder>    also time each contender on a built checkout of a release, side by side
 *   --rounds <n>          how many rounds; 5 by default
 *   --json                print tables and every sample as JSON
 *   --chart <file.svg>    also draw the peers' chart
 *   --peer <name=command> add a program that prints its ns per normal value
 */

import { cpSync, rmSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { backend, Random, type RandomOptions } from "topfloor";
import { inRounds, runAlone } from "../lib/cli/bench/rounds.js";
import { median } from "../lib/cli/bench/timing.js";
import { markdownTable } from "../quality/markdown.js";
import { drawChart } from "./chart.js";
import { classicFills, classicGains } from "./classic.js";
import type { Contender } from "./contender.js";
import { directCalls, singleDrawGains } from "./direct-calls.js";
import { callGoals, costGoals, familyGoals, fillGoals } from "./goals.js";
import { article, field, lengths, methods, peers } from "./library-and-method-tables.js";
import { againstMkl } from "./mkl.js";
import { outsidePeers } from "./outside.js";
import { percentiles } from "./percentiles.js";
import {
  arrayWork,
  asianOption,
  inChromium,
  jobs,
  models,
  otherArrayWork,
  populations,
  quantiles,
  shortWork,
  simulations,
} from "./program-tables.js";
import { type Context, type Sheet, short } from "./sheet.js";
import { cliffs } from "./sweep/cliffs.js";
import { namedSweep, otherSweep } from "./sweep/sheets.js";

const { values: flags } = parseArgs({
  options: {
    quick: { type: "boolean", default: false },
    only: { type: "string", default: "" },
    release: { type: "string" },
    rounds: { type: "string" },
    json: { type: "boolean" },
    chart: { type: "string" },
    peer: { type: "string", multiple: true, default: [] },
  },
});
const ROUNDS = Number(flags.rounds ?? (flags.quick ? 3 : 5));
const MILLISECONDS = 100;
const SECOND_LOOKS = 2;

/** A contender prints one figure, or one for each of its parts. */
type Figures = number | Record<string, number>;

function canRun(kernel: string): boolean {
  try {
    return new Random(1, { backend: kernel } as RandomOptions).position === 0;
  } catch {
    return false;
  }
}

/** Within a release's folder, the same contenders import that release. */
const COPY = ".out/newer";

function runOnce(contender: Contender, release?: string): Figures {
  const script = release
    ? `${release}/${COPY}/bench/measure.js`
    : fileURLToPath(new URL("measure.js", import.meta.url));
  const command =
    contender.kind === "command"
      ? contender.command
      : [process.execPath, script, JSON.stringify(contender), ...(release ? ["release"] : [])];
  return runAlone(command, {
    milliseconds: /ways|group/.test(contender.kind) ? MILLISECONDS / 5 : MILLISECONDS,
    backend: "name" in contender ? contender.backend : undefined,
  });
}

/** Each contender's figure in every round, by its JSON. */
const samples = new Map<string, Figures[]>();
let asked: string[] = [];
const doubted = new Set<string>();
const released = new Map<string, Figures[]>();

if (flags.release !== undefined) {
  rmSync(`${flags.release}/${COPY}`, { recursive: true, force: true });
  for (const folder of ["bench", "lib/cli/bench", "test"])
    cpSync(fileURLToPath(new URL(`../${folder}`, import.meta.url)), `${flags.release}/${COPY}/${folder}`, {
      recursive: true,
    });
}

/** One turn, and one on the release if there is one. */
function takeTurn(key: string): void {
  const contender: Contender = JSON.parse(key);
  samples.set(key, [...(samples.get(key) ?? []), runOnce(contender)]);
  if (flags.release === undefined || /command|peer/.test(contender.kind) || "isPeer" in contender) return;
  try {
    released.set(key, [...(released.get(key) ?? []), runOnce(contender, flags.release)]);
  } catch {
    // The release lacks what it calls.
  }
}

function partOf(rounds: readonly Figures[] = [NaN], part: string = ""): number[] {
  return rounds.map((one: Figures): number => (typeof one === "number" ? one : one[part]));
}

/** Slowest first. */
function againstRelease(): Sheet {
  type Pair = [label: string, then: number, now: number];
  const rows = [...released].flatMap(([key, rounds]: [string, Figures[]]): Pair[] =>
    (typeof rounds[0] === "number" ? [""] : Object.keys(rounds[0])).map(
      (part: string): Pair => [
        `${key.replace(/[{}"]/g, "")} ${part}`.trim(),
        Math.min(...partOf(rounds, part)),
        Math.min(...partOf(samples.get(key), part)),
      ],
    ),
  );
  rows.sort((a: Pair, b: Pair): number => b[2] / b[1] - a[2] / a[1]);
  const cells = rows.map(([label, then, now]: Pair): string[] => [
    label,
    short(then),
    short(now),
    `${short(now / then)}×`,
  ]);
  return { title: "Against the release", rows: [["Contender", "Release", "Now", "Now over the release"], ...cells] };
}

function samplesOf(contender: Contender, part?: string): number[] {
  asked.push(JSON.stringify(contender));
  return partOf(samples.get(JSON.stringify(contender)), part);
}

const context: Context = {
  figure: (contender: Contender, part?: string): number => Math.min(...samplesOf(contender, part)),
  shown(contender: Contender): string {
    const all = samplesOf(contender);
    const least = Math.min(...all);
    return `${short(least)} +${(100 * (median(all) / least - 1)).toFixed(0)}%`;
  },
  released: (contender: Contender): number => Math.min(...partOf(released.get(JSON.stringify(contender)))),
  doubt: (contender: Contender): void => void doubted.add(JSON.stringify(contender)),
  kernels: ["avx512", "avx2", "neon", "scalar"].filter(canRun),
  outside: outsidePeers(flags.peer, flags.quick),
};

const makers = flags.quick
  ? [simulations, peers, fillGoals, callGoals, costGoals]
  : [
      cliffs,
      namedSweep,
      otherSweep,
      jobs,
      asianOption,
      models,
      againstMkl,
      classicFills,
      classicGains,
      populations,
      quantiles,
      percentiles,
      simulations,
      directCalls,
      singleDrawGains,
      shortWork,
      arrayWork,
      otherArrayWork,
      inChromium,
      peers,
      fillGoals,
      callGoals,
      familyGoals,
      costGoals,
      lengths,
      article,
      methods,
    ];
const wanted = makers.filter((make: (context: Context, quick: boolean) => Sheet): boolean =>
  new RegExp(flags.only).test(make(context, flags.quick).title),
);
const makeSheets = (): Sheet[] =>
  wanted.map((make: (context: Context, quick: boolean) => Sheet): Sheet => make(context, flags.quick));

asked = [];
makeSheets();
const order = [...new Set(asked)];
const goesOn = (done: number): boolean => {
  if (done < ROUNDS) console.error(`round ${done + 1} of ${ROUNDS}: ${order.length} contenders`);
  return done < ROUNDS;
};
inRounds(order, goesOn, takeTurn);

for (let round = 1; round <= SECOND_LOOKS; round++) {
  doubted.clear();
  makeSheets();
  if (doubted.size > 0) console.error(`timing ${doubted.size} suspect contenders again`);
  for (const key of doubted) takeTurn(key);
}

const machine = `${cpus()[0].model}, Node ${process.versions.node}, kernel ${backend().kernel ?? "none"}`;
const sheets = [...makeSheets(), ...(released.size > 0 ? [againstRelease()] : [])];
if (flags.json) {
  const contenders = [...samples].map(([key, rounds]: [string, Figures[]]): object => ({
    ...JSON.parse(key),
    rounds,
  }));
  console.log(JSON.stringify({ machine, sheets, contenders }));
} else {
  console.log(`${machine}. The fastest of ${ROUNDS} rounds; + is how far above it the median round was.`);
  for (const { title, rows } of sheets) console.log(`\n### ${title}\n\n${markdownTable(rows)}`);
}
if (flags.chart !== undefined) await drawChart(flags.chart, field(context), context.figure);
