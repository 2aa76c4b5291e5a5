/** The sweep's tables. A figure is ns for an element. */
import { type Context, type Sheet, short, withArguments } from "../sheet.js";
import { NAMED, varied } from "./named.js";
import { GROUPS, sizesOf } from "./others.js";

/** Undefined is the best that the machine has. */
export const BACKENDS = [undefined, "wasm", "js"];
export const labelOf = (backend: string | undefined): string => backend ?? "addon";
export const WAYS = [
  "call",
  "direct",
  "fillEach",
  "among",
  "made",
  "fill",
  "quantiles",
  "quantile",
  "cdf",
  "pdf",
  "first",
  "moments",
];
const HEADS = ["Math.random", "Direct", "fillEach", "Among 60", "Made for each", "fill", "Quantiles", "A quantile"];
const NOT_IN_NUMPY = ["truncatedNormal"];

export function numpyEach({ figure, outside }: Context, name: string): number {
  const job = JSON.stringify([name, Object.values(NAMED[name]).slice(0, -1), [...varied(name, 60)]]);
  return NOT_IN_NUMPY.includes(name) ? NaN : withArguments(figure, outside.NumPy, job);
}

export function namedSweep(context: Context): Sheet {
  const rows = BACKENDS.flatMap((backend: string | undefined): string[][] =>
    Object.keys(NAMED).map((name: string): string[] => [
      `${name}, ${labelOf(backend)}`,
      ...WAYS.map((way: string): string => short(context.figure({ kind: "ways", name, backend }, way))),
      short(numpyEach(context, name)),
    ]),
  );
  const header = ["Distribution", ...HEADS, "cdf", "pdf", "First quantile", "moments", "NumPy's fillEach"];
  return { title: "Sweep: the named distributions, ns", rows: [header, ...rows] };
}

export function otherSweep({ figure }: Context): Sheet {
  const rows = Object.keys(GROUPS).flatMap((name: string): string[][] =>
    Object.keys(GROUPS[name]()).flatMap((row: string): string[][] =>
      sizesOf(name).map((n: number): string[] => [
        row,
        String(n),
        ...BACKENDS.map((backend: string | undefined): string =>
          short(figure({ kind: "group", name, backend }, `${row} @ ${n}`)),
        ),
      ]),
    ),
  );
  return {
    title: "Sweep: everything else, ns for each element of its size",
    rows: [["Row", "Size", ...BACKENDS.map(labelOf)], ...rows],
  };
}
