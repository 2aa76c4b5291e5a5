/** The rows of the sweep that cost far more than they should. Each is timed again before it is listed. */
import type { Contender } from "../contender.js";
import { type Context, type Sheet, short } from "../sheet.js";
import { LEAVES, WRAPPERS } from "./crossed.js";
import { NAMED } from "./named.js";
import { GROUPS, sizesOf } from "./others.js";
import { BACKENDS, labelOf, numpyEach, WAYS } from "./sheets.js";

/** NumPy draws these by the same methods as we do, one at a time. */
const LEVEL_WITH_NUMPY = ["hypergeometric", "zipf", "vonMises"];

/** A row is listed if it takes more than `limit` times its yardstick. Those of the least rank come first. */
interface Yardstick {
  readonly name: string;
  readonly limit: number;
  readonly rank: number;
}

const PARTS: Yardstick = { name: "its parts", limit: 10, rank: 0 };
const SIZE_BEFORE: Yardstick = { name: "the size before", limit: 2, rank: 0 };
const other = (name: string): Yardstick => ({ name, limit: 1.5, rank: 1 });

interface Comparison {
  readonly label: string;
  readonly contender: Contender;
  readonly ns: number;
  readonly ratio: number;
  readonly yardstick: Yardstick;
}

function comparison(
  { figure }: Context,
  contender: Contender,
  label: string,
  part: string,
  usual: number,
  yardstick: Yardstick,
): Comparison {
  const ns = figure(contender, part);
  return { label, contender, ns, ratio: ns / usual, yardstick };
}

function ofNamed(context: Context, name: string, backend: string | undefined): Comparison[] {
  const contender: Contender = { kind: "ways", name, backend };
  const [call, direct] = [context.figure(contender, "call"), context.figure(contender, "direct")];
  const against = (way: string, usual: number, yardstick: string): Comparison =>
    comparison(context, contender, `${name}, ${way}, ${labelOf(backend)}`, way, usual, other(yardstick));
  const share = LEVEL_WITH_NUMPY.includes(name) ? 1 : 0.5;
  return [
    against("fillEach", direct, "the direct call"),
    against("among", direct + 2 * call, "the direct call and 2 calls"),
    against("made", direct + 10 * call, "the direct call and 10 calls"),
    ...(backend === undefined ? [against("fillEach", share * numpyEach(context, name), `${share} of NumPy's`)] : []),
    ...WAYS.slice(1).map(
      (way: string): Comparison => against(way, context.figure({ ...contender, backend: "js" }, way), "the fallback"),
    ),
  ];
}

function ofGroup(context: Context, name: string, backend: string | undefined): Comparison[] {
  const contender: Contender = { kind: "group", name, backend };
  const sizes = sizesOf(name);
  const leaf = Object.keys(LEAVES).find((one: string): boolean => name === `around ${one}`);
  return Object.keys(GROUPS[name]()).flatMap((row: string): Comparison[] =>
    sizes.flatMap((n: number, i: number): Comparison[] => {
      const against = (usual: number, yardstick: Yardstick): Comparison =>
        comparison(context, contender, `${row}, ${n}, ${labelOf(backend)}`, `${row} @ ${n}`, usual, yardstick);
      const parts = leaf && WRAPPERS[row.slice(0, -` of ${leaf}`.length)]?.parts;
      return [
        against(context.figure({ ...contender, backend: "js" }, `${row} @ ${n}`), other("the fallback")),
        ...(i > 0 ? [against(context.figure(contender, `${row} @ ${sizes[i - 1]}`), SIZE_BEFORE)] : []),
        ...(parts ? [against(context.figure(contender, `${parts} of ${leaf} @ ${n}`), PARTS)] : []),
      ];
    }),
  );
}

export function cliffs(context: Context): Sheet {
  const excess = ({ ratio, yardstick }: Comparison): number => ratio / yardstick.limit;
  const listed = BACKENDS.flatMap((backend: string | undefined): Comparison[] => [
    ...Object.keys(NAMED).flatMap((name: string): Comparison[] => ofNamed(context, name, backend)),
    ...Object.keys(GROUPS).flatMap((name: string): Comparison[] => ofGroup(context, name, backend)),
  ])
    .filter((one: Comparison): boolean => excess(one) > 1)
    .sort((a: Comparison, b: Comparison): number => a.yardstick.rank - b.yardstick.rank || excess(b) - excess(a));
  for (const { contender } of listed) context.doubt(contender);
  const rows = listed.map(({ label, ns, ratio, yardstick }: Comparison): string[] => [
    label,
    short(ns),
    yardstick.name,
    `${short(ratio)}×`,
  ]);
  return { title: "Sweep: cliffs, worst first", rows: [["Row", "ns", "Against", "Over it"], ...rows] };
}
