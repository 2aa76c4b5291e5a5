/** The sweep's tables. A figure is ns for an element. */
import type { Contender } from "../contenders.js";
import { type Context, type Sheet, short } from "../sheet.js";
import { NAMED, varied } from "./named.js";
import { GROUPS, SIZES } from "./others.js";

/** Undefined is the best that the machine has. */
const BACKENDS = [undefined, "wasm", "js"];
const labelOf = (backend: string | undefined): string => backend ?? "addon";
const WAYS = [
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
/** NumPy draws these by the same methods as we do, one at a time. */
const LEVEL_WITH_NUMPY = ["hypergeometric", "zipf", "vonMises"];
const NOT_IN_NUMPY = ["truncatedNormal"];

/** What was measured, over what it should be at most. */
type Cliff = [label: string, ns: number, allowed: number, yardstick: string];

function numpyEach({ figure, outside }: Context, name: string): number {
  if (outside.NumPy?.kind !== "command" || NOT_IN_NUMPY.includes(name)) return NaN;
  const job = JSON.stringify([name, Object.values(NAMED[name]).slice(0, -1), [...varied(name, 60)]]);
  return figure({ kind: "command", command: [...outside.NumPy.command.slice(0, -1), job] });
}

function namedCliffs(context: Context, name: string, backend: string | undefined): Cliff[] {
  const of = (way: string, on: string | undefined): number => context.figure({ kind: "ways", name, backend: on }, way);
  const [call, direct] = [of("call", backend), of("direct", backend)];
  const cliff = (way: string, allowed: number, yardstick: string): Cliff => [
    `${name}, ${way}, ${labelOf(backend)}`,
    of(way, backend),
    allowed,
    yardstick,
  ];
  const share = LEVEL_WITH_NUMPY.includes(name) ? 1 : 0.5;
  return [
    cliff("fillEach", direct, "the direct call"),
    cliff("among", direct + 2 * call, "the direct call and 2 calls"),
    cliff("made", direct + 10 * call, "the direct call and 10 calls"),
    ...(backend === undefined ? [cliff("fillEach", share * numpyEach(context, name), `${share} of NumPy's`)] : []),
    ...(backend === "js" ? [] : WAYS.slice(1).map((way: string): Cliff => cliff(way, of(way, "js"), "the fallback"))),
  ];
}

function eachRow<Found>(
  { figure }: Context,
  visit: (name: string, of: (n: number, on?: string) => number) => Found,
): Found[] {
  return Object.entries(GROUPS).flatMap(([group, rows]: [string, () => object]): Found[] =>
    Object.keys(rows()).map(
      (name: string): Found =>
        visit(name, (n: number, backend?: string): number => {
          const contender: Contender = { kind: "group", name: group, backend };
          return figure(contender, `${name} @ ${n}`);
        }),
    ),
  );
}

export function cliffs(context: Context): Sheet {
  const [small, large] = SIZES;
  const others = eachRow(context, (name: string, of: (n: number, on?: string) => number): Cliff[] =>
    BACKENDS.flatMap((backend: string | undefined): Cliff[] => [
      [`${name}, ${large}, ${labelOf(backend)}`, of(large, backend), of(small, backend), "the small size"],
      ...SIZES.map(
        (n: number): Cliff => [`${name}, ${n}, ${labelOf(backend)}`, of(n, backend), of(n, "js"), "the fallback"],
      ),
    ]),
  );
  const named = Object.keys(NAMED).flatMap((name: string): Cliff[][] =>
    BACKENDS.map((backend: string | undefined): Cliff[] => namedCliffs(context, name, backend)),
  );
  const rows = [...named, ...others]
    .flat()
    .filter(([, ns, allowed]: Cliff): boolean => ns > 1.15 * allowed)
    .sort((a: Cliff, b: Cliff): number => b[1] / b[2] - a[1] / a[2])
    .map(([label, ns, allowed, yardstick]: Cliff): string[] => [
      label,
      short(ns),
      yardstick,
      `${short(ns / allowed)}×`,
    ]);
  return { title: "Sweep: cliffs of over 15%, worst first", rows: [["Row", "ns", "Against", "Over it"], ...rows] };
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

export function otherSweep(context: Context): Sheet {
  const across = (cell: (n: number, backend: string | undefined) => string): string[] =>
    SIZES.flatMap((n: number): string[] => BACKENDS.map((backend: string | undefined): string => cell(n, backend)));
  const rows = eachRow(context, (name: string, of: (n: number, on?: string) => number): string[] => [
    name,
    ...across((n: number, backend: string | undefined): string => short(of(n, backend))),
  ]);
  const header = across((n: number, backend: string | undefined): string => `${n}, ${labelOf(backend)}`);
  return { title: "Sweep: everything else, ns for each element of its size", rows: [["Row", ...header], ...rows] };
}
