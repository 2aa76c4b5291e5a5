/** The polynomial of one cell of a curve, through nine points, with a check of its own error. */

import { cos } from "../math/trigonometry.js";
import type { Cell } from "../plan/curve.js";
import { lazy } from "../plan/sampler.js";
import { areaOf, type Height } from "./gauss.js";

const POINTS = 9;

/** The extrema of a Chebyshev polynomial on [0, 1], which include both ends. */
function lobatto(count: number): number[] {
  return Array.from({ length: count }, (_: unknown, i: number): number => (1 - cos((Math.PI * i) / (count - 1))) / 2);
}

const nodes: () => number[] = /* @__PURE__ */ lazy((): number[] => lobatto(POINTS));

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
const integrals: () => number[][] = /* @__PURE__ */ lazy((): number[][] => {
  const basis = (j: number, t: number): number =>
    nodes().reduce(
      (product: number, node: number, k: number): number =>
        k === j ? product : (product * (t - node)) / (nodes()[j] - node),
      1,
    );
  return nodes().map((end: number): number[] =>
    nodes().map((_: number, j: number): number => areaOf((t: number): number => basis(j, t), 0, end)),
  );
});

export function straightCell(start: number, rise: number): Cell {
  return [start, rise, 0, 0, 0, 0, 0, 0];
}

export function heightOf(cell: Cell, t: number): number {
  return cell.reduceRight((sum: number, coefficient: number): number => coefficient + t * sum);
}

/** Newton's interpolation of degree 8, less the ripple that takes it down to 7, whose size is the error. It spends `rises`. */
function through(start: number, places: readonly number[], rises: number[], tolerance: number): Cell | undefined {
  for (let order = 1; order < POINTS; order++)
    for (let i = POINTS - 1; i >= order; i--) rises[i] = (rises[i] - rises[i - 1]) / (places[i] - places[i - order]);
  const top = rises[POINTS - 1];
  if (!(Math.abs(top) * RIPPLE <= tolerance)) return undefined;
  const cell = [top, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = POINTS - 2; i >= 0; i--) raise(cell, POINTS - 2 - i, places[i], rises[i]);
  for (let k = 1, taken = ripple(); k < POINTS; k++) cell[k] -= top * taken[k];
  cell[0] = start;
  cell.pop();
  return cell;
}

/** Of a function that is cheap, to within `relative` of its size and `absolute` more. */
export function cellOf(f: Height, edge: number, other: number, relative: number, absolute: number): Cell | undefined {
  const start = f(edge);
  const [places, rises] = [nodes().slice(), nodes().slice()];
  for (let i = 1; i < POINTS; i++) {
    const x = edge + (other - edge) * places[i];
    places[i] = (x - edge) / (other - edge);
    rises[i] = f(x) - start;
  }
  const size = Math.max(Math.abs(start), Math.abs(start + rises[POINTS - 1]));
  return size < Infinity ? through(start, places, rises, relative * size + absolute) : undefined;
}

/**
 * Of the quantile function from `start` to `end`, which hold `mass` between them. Integrals of the density give the
 * points, as in Derflinger, Hörmann and Leydold (2010). A gap, a kink or an atom makes them miss the mass.
 */
export function inverseCellOf(
  density: Height,
  start: number,
  end: number,
  mass: number,
  tolerance: number,
): Cell | undefined {
  const span = end - start;
  const [rises, heights, places] = [nodes().slice(), nodes().slice(), nodes().slice()];
  for (let i = 0; i < POINTS; i++) {
    rises[i] *= span;
    heights[i] = (density(i === POINTS - 1 ? end : start + rises[i]) * Math.abs(span)) / mass;
  }
  for (let i = 1, rows = integrals(); i < POINTS; i++) {
    let sum = 0;
    for (let j = 0; j < POINTS; j++) sum += rows[i][j] * heights[j];
    places[i] = sum;
  }
  const total = places[POINTS - 1];
  if (!(Math.abs((total - 1) * span) <= tolerance)) return undefined;
  for (let i = 1; i < POINTS; i++) places[i] /= total;
  return through(start, places, rises, tolerance);
}
