/** The tables of whole simulations and of array work. */
import { WORK, type Work } from "./arrays.js";
import type { Contender } from "./contender.js";
import { MODELS } from "./models.js";
import { IN_NUMPY, POPULATION } from "./population.js";
import { PORTED } from "./ported-programs.js";
import { ASIAN, JOBS, QUANTILES } from "./scipy-comparisons.js";
import { against, type Context, NATIVE_FILL, type Sheet, STDLIB, short, withArguments } from "./sheet.js";
import { SHORT_WORK } from "./short-work.js";
import { PROGRAMS } from "./simulations.js";

export function simulations(context: Context, quick: boolean): Sheet {
  return {
    title: "Whole simulations, ns per step",
    rows: programRows(context, { ...PROGRAMS, ...PORTED }, quick),
  };
}

export function shortWork(context: Context): Sheet {
  return { title: "Picks and short work, ns for each", rows: programRows(context, SHORT_WORK, false) };
}

export function populations(context: Context): Sheet {
  const [header, ...rows] = programRows(context, POPULATION, false);
  const numpy = (name: string): string =>
    IN_NUMPY.includes(name) ? short(withArguments(context.figure, context.outside.NumPy, name)) : "";
  return {
    title: "Populations and paths, ns for each",
    rows: [[...header, "NumPy, ns"], ...rows.map((row: string[]): string[] => [...row, numpy(row[0])])],
  };
}

function programRows({ figure }: Context, programs: typeof PROGRAMS, quick: boolean): string[][] {
  const rows = [
    [
      "Program",
      "Peer",
      "Peer, ns",
      "Ours, ns",
      "Peer over ours",
      "Goal",
      ...(quick ? [] : ["WebAssembly", "Fallback"]),
    ],
  ];
  for (const [name, { peerName, goal, steps }] of Object.entries(programs)) {
    if (quick && (goal === undefined || steps > 1e6)) continue;
    const peer = figure({ kind: "program", name, isPeer: true });
    const ours = (backend?: string): number => figure({ kind: "program", name, backend });
    const others = quick ? [] : ["wasm", "js"].map((backend: string): string => `${short(peer / ours(backend))}×`);
    rows.push([name, peerName, short(peer), short(ours()), ...against(peer / ours(), goal), ...others]);
  }
  return rows;
}

export function arrayWork(context: Context): Sheet {
  return { title: "Array work against NumPy, ns per value", rows: workRows(context, WORK, context.outside.NumPy) };
}

function againstScipy({ figure, outside }: Context, work: typeof WORK): string[][] {
  const peer = (...args: string[]): number => withArguments(figure, outside["SciPy jobs"], ...args);
  const rows = Object.entries(work).map(([name, { goal, practisedGoal }]: [string, Work]): string[] => {
    const [ours, ...others] = [undefined, "wasm", "js"].map((backend?: string): number =>
      figure({ kind: "work", name, backend }),
    );
    const practised = practisedGoal === undefined ? undefined : peer(name, "practised");
    return [
      name,
      short(ours),
      ...against(peer(name) / ours, goal),
      ...(practised === undefined ? ["", ""] : against(practised / ours, practisedGoal)),
      ...others.map((ns: number): string => `${short((practised ?? peer(name)) / ns)}×`),
    ];
  });
  return [
    [
      "Work",
      "Addon",
      "Usual SciPy over it",
      "Goal",
      "Practised SciPy",
      "Goal",
      "Over WebAssembly",
      "Over the fallback",
    ],
    ...rows,
  ];
}

export function quantiles(context: Context): Sheet {
  return { title: "Quantiles against SciPy, ns per value", rows: againstScipy(context, QUANTILES) };
}

export function jobs(context: Context): Sheet {
  return { title: "Time to an answer against NumPy and SciPy, ms", rows: againstScipy(context, JOBS) };
}

export function asianOption({ figure }: Context): Sheet {
  const [plain] = Object.keys(ASIAN);
  const rows = Object.keys(ASIAN).map((name: string): string[] => {
    const ms = figure({ kind: "work", name });
    return [name, short(ms), `${short(figure({ kind: "work", name: plain }) / ms)}×`];
  });
  return { title: "An Asian option to a standard error of 0.001", rows: [["Way", "ms", "Gain"], ...rows] };
}

export function models({ figure, released }: Context): Sheet {
  const rows = Object.entries(MODELS).map(([name, { goal }]: [string, Work]): string[] => {
    const on = (backend?: string): Contender => ({ kind: "work", name, backend });
    const gain = (backend?: string): number => released(on(backend)) / figure(on(backend));
    return [name, short(figure(on())), ...against(gain(), goal), `${short(gain("wasm"))}×`, `${short(gain("js"))}×`];
  });
  return { title: "Models", rows: [["Work", "Addon", "Release over it", "Goal", "WebAssembly", "Fallback"], ...rows] };
}

function workRows({ figure, kernels }: Context, work: typeof WORK, python: Contender | undefined): string[][] {
  const others = [...kernels.slice(1, -1), "wasm", "js"];
  const rows = [["Work", "Peer", kernels[0], "Peer over ours", "Goal", ...others]];
  for (const [name, { goal }] of Object.entries(work)) {
    if (goal === undefined) continue;
    const peer = withArguments(figure, python, name);
    const ours = (backend?: string): number => figure({ kind: "work", name, backend });
    rows.push([
      name,
      short(peer),
      short(ours()),
      ...against(peer / ours(), goal),
      ...others.map((backend: string): string => `${short(peer / ours(backend))}×`),
    ]);
  }
  return rows;
}

export function otherArrayWork({ figure }: Context): Sheet {
  const work = (name: string, backend?: string): Contender => ({ kind: "work", name, backend });
  const row = (label: string, slow: Contender, fast: Contender, goal: number): string[] => [
    label,
    short(figure(fast)),
    ...against(figure(slow) / figure(fast), goal),
  ];
  const fill = (family: string, backend: string): Contender => ({ kind: "fill", family, backend });
  const vectors = "multivariate normal, d = 100";
  return {
    title: "Other array work, per value",
    rows: [
      ["Case", "ns", "Measured", "Goal"],
      row(
        "shuffle of a plain array, against d3.shuffler",
        work("the same by d3.shuffler"),
        work("shuffle a plain array of 100,000"),
        1,
      ),
      row("integers into an Int32Array, against a normal fill", NATIVE_FILL, work("integers into an Int32Array"), 0.67),
      row("fromHistogram, against stdlib's normal", STDLIB, work("fromHistogram, 1,000 bins"), 5),
      row("fromTable, against stdlib's normal", STDLIB, work("fromTable, 1,000 points"), 5),
      row("WebAssembly normals, against the fallback", fill("normal", "js"), fill("normal", "wasm"), 1.6),
      row("WebAssembly gammas, against the fallback", fill("gamma", "js"), fill("gamma", "wasm"), 3),
      row("WebAssembly vectors of 100, against the fallback", work(vectors, "js"), work(vectors, "wasm"), 3),
    ],
  };
}

export function inChromium({ figure, outside }: Context): Sheet {
  const peer = outside["in Chromium"];
  const rows = ["normal", "gamma", "vectors"].map((name: string): string[] => {
    const [wasm, js] = ["wasm", "js"].map((backend: string): number =>
      peer?.kind === "command"
        ? figure({ kind: "command", command: [...peer.command.slice(0, -2), name, backend] })
        : NaN,
    );
    return [name, short(wasm), short(js), `${short(js / wasm)}×`];
  });
  return { title: "Fills in Chromium, ns", rows: [["Fill", "WebAssembly", "Fallback", "Ratio"], ...rows] };
}
