/** The histogram and the cumulative curve of a model's total. Both include rare, large losses. */
import { quantileOfSorted } from "../../math/interpolation.js";
import type { Rectangle } from "../../stats/tables.js";
import type { Variable } from "../variables.js";
import type { Point, Shape, Total } from "./data.js";
import { commonest, range, shapeOf } from "./shape.js";

const BINS = 70;
/** The share of the rows that may lie beyond each end of the pictures. */
const OUTSIDE = 0.0005;
/** A logarithmic axis is considered when the central 80% of the values would get less than this share of the width. */
const NARROWEST = 1 / 15;

/** The share of the picture's width that the central 80% of the values take, on an axis that is linear in `scale`. */
function bulkWidth(sorted: Float64Array, scale: (x: number) => number): number {
  const at = (p: number): number => scale(quantileOfSorted(sorted, p));
  return (at(0.9) - at(0.1)) / (at(1 - OUTSIDE) - at(OUTSIDE));
}

/** The histogram of a heavy tail, in bins of equal width on a logarithmic axis. Undefined if that would not help. */
function logarithmicShape(finite: Float64Array): (Shape & Pick<Total, "linearWithin">) | undefined {
  // A total that is mostly 0 is judged by its other values.
  const [usual] = commonest(finite);
  const others = finite.filter((x: number): boolean => x !== usual);
  const linearWithin = quantileOfSorted(others.map(Math.abs).sort(), 0.5) / 10;
  const toLog = (x: number): number => Math.sign(x) * Math.log1p(Math.abs(x) / linearWithin);
  const fromLog = (y: number): number => Math.sign(y) * Math.expm1(Math.abs(y)) * linearWithin;
  const linear = bulkWidth(others, Number);
  if (!(linear < NARROWEST && bulkWidth(others, toLog) > 2 * linear)) return undefined;
  const shape = shapeOf(finite.map(toLog), BINS, undefined, Infinity);
  const bars = shape.bars.map(
    (bar: Rectangle): Rectangle => ({ ...bar, left: fromLog(bar.left), right: fromLog(bar.right) }),
  );
  return { ...shape, bars, linearWithin, note: shapeOf(finite, BINS, undefined, Infinity).note };
}

export function totalOf(total: Variable, percents: readonly number[]): Total {
  const sorted = total.kept.slice().sort();
  const whole = shapeOf(sorted, BINS, undefined, Infinity);
  const [usual, all] = [shapeOf(sorted, BINS), whole].map(({ bars }: Shape): number =>
    bars.length === 0 ? 0 : bars[bars.length - 1].right - bars[0].left,
  );
  const logarithmic = all > 0 ? logarithmicShape(sorted.filter(Number.isFinite)) : undefined;
  const tail = range(39, (i: number): number => (i + 1) * OUTSIDE);
  const shares = [
    ...tail,
    ...range(481, (i: number): number => 0.02 + i / 500),
    ...tail.map((p: number): number => 1 - p).reverse(),
  ];
  const isShown = ({ x }: Point): boolean => Number.isFinite(x);
  return {
    ...(logarithmic ?? whole),
    name: total.name,
    hasLongTail: all > usual || logarithmic !== undefined,
    cumulative: shares.map((p: number): Point => ({ x: quantileOfSorted(sorted, p), y: p })).filter(isShown),
    percentiles: total.figures.percentiles
      .map((x: number, i: number): Point => ({ x, y: percents[i] / 100 }))
      .filter(isShown),
  };
}
