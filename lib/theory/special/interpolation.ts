/** The polynomial of one cell of a curve, through nine points, with a check of its own error. */

import { lazy } from "../../lazy.js";
import { cos } from "../../math/trigonometry.js";
import type { Cell } from "../../plan/curve.js";
import { areaOf, type Height } from "./gauss.js";

export const POINTS = 9;
/** Undefined if no polynomial is close enough. */
type Fit = Cell | undefined;
type Heights = ArrayLike<number>;

/** The extrema of a Chebyshev polynomial on [0, 1], which include both ends. */
function lobatto(count: number): number[] {
  return Array.from({ length: count }, (_: unknown, i: number): number => (1 - cos((Math.PI * i) / (count - 1))) / 2);
}

const nodes: () => number[] = /* @__PURE__ */ lazy((): number[] => lobatto(POINTS));

/** The points that a cell goes through. The first is (0, 0). No other code runs while they are in use. */
const PLACES: Float64Array = /* @__PURE__ */ new Float64Array(9);
const RISES: Float64Array = /* @__PURE__ */ new Float64Array(9);
const HEIGHTS: Float64Array = /* @__PURE__ */ new Float64Array(9);

/** Multiplies a polynomial of the given degree by t - root, and adds a constant. */
function raise(polynomial: number[], degree: number, root: number, constant: number): void {
  polynomial[degree + 1] = polynomial[degree];
  for (let k = degree; k > 0; k--) polynomial[k] = polynomial[k - 1] - root * polynomial[k];
  polynomial[0] = constant - root * polynomial[0];
}

/** The monic polynomial of degree 8 that is 0 at both ends, and no larger than RIPPLE between them. */
const ripple: () => number[] = /* @__PURE__ */ lazy((): number[] => {
  const polynomial = [1];
  for (const [degree, root] of lobatto(POINTS - 1).entries()) raise(polynomial, degree, root, 0);
  return polynomial;
});
const RIPPLE = 6.2e-5;

/** Row i integrates values at the nodes from 0 up to node i. */
const integrals: () => number[] = /* @__PURE__ */ lazy((): number[] => {
  const basis = (j: number, t: number): number =>
    nodes().reduce(
      (product: number, node: number, k: number): number =>
        k === j ? product : (product * (t - node)) / (nodes()[j] - node),
      1,
    );
  return nodes().flatMap((end: number): number[] =>
    nodes().map((_: number, j: number): number => areaOf((t: number): number => basis(j, t), 0, end)),
  );
});

export function straightCell(start: number, rise: number): Cell {
  return [start, rise, 0, 0, 0, 0, 0, 0];
}

export function heightOf(cell: Cell, t: number): number {
  return cell.reduceRight((sum: number, coefficient: number): number => coefficient + t * sum);
}

/** Newton's interpolation of degree 8, less the ripple that takes it down to 7, whose size is the error. */
function through(start: number, tolerance: number): Fit {
  for (let order = 1; order < POINTS; order++)
    for (let i = POINTS - 1; i >= order; i--) RISES[i] = (RISES[i] - RISES[i - 1]) / (PLACES[i] - PLACES[i - order]);
  const top = RISES[POINTS - 1];
  if (!(Math.abs(top) * RIPPLE <= tolerance)) return undefined;
  const cell = [top, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = POINTS - 2; i >= 0; i--) raise(cell, POINTS - 2 - i, PLACES[i], RISES[i]);
  for (let k = 1, taken = ripple(); k < POINTS; k++) cell[k] -= top * taken[k];
  cell[0] = start;
  cell.pop();
  return cell;
}

/** Of a function that is cheap, to within `relative` of its size and `absolute` more. */
export function cellOf(f: Height, edge: number, other: number, relative: number, absolute: number): Fit {
  const start = f(edge);
  const [places, rises] = [nodes().slice(), nodes().slice()];
  for (let i = 1; i < POINTS; i++) {
    const x = edge + (other - edge) * places[i];
    places[i] = (x - edge) / (other - edge);
    rises[i] = f(x) - start;
  }
  const size = Math.max(Math.abs(start), Math.abs(start + rises[POINTS - 1]));
  PLACES.set(places);
  RISES.set(rises);
  return size < Infinity ? through(start, relative * size + absolute) : undefined;
}

/** The i-th place at which a cell from `start` to `end` needs the density. */
export function placeIn(start: number, end: number, i: number): number {
  return i === POINTS - 1 ? end : start + nodes()[i] * (end - start);
}

/**
 * Of the quantile function over a signed `width` from `start`, which holds `mass`. Integrals of the density give the
 * points, as in Derflinger, Hörmann and Leydold (2010). A gap, a kink or an atom makes them miss the mass.
 * `heights` holds it at the cell's places.
 */
export function inverseCellOf(heights: Heights, start: number, width: number, mass: number, tolerance: number): Fit {
  const own = nodes();
  const rows = integrals();
  for (let i = 0; i < POINTS; i++) {
    RISES[i] = own[i] * width;
    HEIGHTS[i] = (heights[i] * Math.abs(width)) / mass;
  }
  // From the last row, by which most cells that fail do so.
  for (let i = POINTS - 1, total = 1; i > 0; i--) {
    let sum = 0;
    for (let j = 0; j < POINTS; j++) sum += rows[POINTS * i + j] * HEIGHTS[j];
    if (i === POINTS - 1) total = sum;
    if (!(Math.abs((total - 1) * width) <= tolerance)) return undefined;
    PLACES[i] = sum / total;
  }
  return through(start, tolerance);
}
