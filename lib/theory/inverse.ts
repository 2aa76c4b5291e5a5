/** Quantile functions by table: of a closed form that many distributions share, or of any density. */

import { clamp } from "../math/bits.js";
import { exp, log } from "../math/elementary.js";
import { type Cell, Curve, type Fitted } from "../plan/curve.js";
import type { Step, Value } from "../plan/plan.js";
import { lazy } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { cellOf, heightOf, inverseCellOf, straightCell } from "./cells.js";
import { Pieces } from "./pieces.js";
import { rootOf } from "./root.js";
import { densityOf, type Form, type Inverse, type Tails } from "./theory.js";

/** How close a cell must be, as a share of the value or of the distance over which the chance changes by itself. */
const TOLERANCE = 1e-11;
/** A few ulp, which is as close as two roots and a polynomial can be. */
const ULPS = 1e-15;
const HALVINGS = 10;
/** Neighbouring cells share their edges' roots, of which this many are kept. */
const MOST_ROOTS = 600;
/** Around each break some cells are halved again and again. A form that has breaks keeps this many, and their roots. */
const MOST_AT_BREAKS = 0x20000;

function tabled(
  fitCell: (edge: number, other: number) => Cell | undefined,
  limits: Omit<Fitted, "fit">,
  exact: Inverse["at"],
): Inverse {
  // The median has a cell to itself.
  const fitAny = (edge: number, other: number): Cell | undefined =>
    Math.abs(edge) > 0.5 ? straightCell(exact(Math.sign(edge) / 2, false), 0) : fitCell(edge, other);
  const curve = new Curve({ fit: fitAny, ...limits }, true);
  return {
    at(chance: number, isComplement: boolean): number {
      const x = curve.at(chance);
      return Number.isNaN(x) ? exact(chance, isComplement) : x;
    },
    steps: (chance: Step): Value => curve.step(chance),
  };
}

/** A table is several times as fast as a logarithm and a quotient, and within a few ulp of them. */
export function tabledFormula(formula: (chance: number) => number): Inverse {
  return tabled(
    (edge: number, other: number): Cell | undefined => cellOf(formula, edge, other, 1e-13, 0),
    { halvings: 0 },
    formula,
  );
}

/** With `inLogs` the values are logarithms, whose absolute error counts. With `isEven`, they are symmetric about 0. */
export function tabledForm(form: Form, inLogs: boolean = false, isEven: boolean = false): Inverse {
  const { breaks, isRough } = form;
  const pieces = isRough && breaks ? lazy((): Pieces => new Pieces(form, breaks())) : undefined;
  const exact = (chance: number, isComplement: boolean): number => {
    if (pieces !== undefined) return pieces().quantile(chance, isComplement);
    if (!isEven) return rootOf(form, chance, isComplement);
    return Math.abs(chance) === 0.5 ? 0 : Math.sign(chance) * rootOf(form, Math.abs(chance), false);
  };
  const roots = new Map<number, number>();
  const rootAt = (chance: number): number => {
    if (isEven && chance < 0) return 0 - rootAt(-chance);
    let root = roots.get(chance);
    if (root !== undefined) return root;
    root = pieces === undefined ? exact(chance, false) : pieces().edge(chance);
    if (roots.size >= (pieces === undefined ? MOST_ROOTS : MOST_AT_BREAKS)) roots.clear();
    roots.set(chance, root);
    return root;
  };
  const density = (x: number): number => densityOf(form, x);
  const fit = (edge: number, other: number): Cell | undefined => {
    const [start, end] = [rootAt(edge), rootAt(other)];
    if (start === end) return straightCell(start, 0);
    const span = Math.abs(end - start);
    if (!(span < Infinity) || form.isDiscrete) return undefined;
    const mass = Math.abs(edge - other);
    const reach = span * (Math.abs(edge) / mass);
    const size = Math.min(Math.abs(start), Math.abs(end));
    const tolerance = inLogs
      ? Math.max(ULPS * Math.max(size, 1), TOLERANCE * Math.min(1, reach))
      : Math.max(ULPS * size, TOLERANCE * clamp(size, reach / 100, reach), 4 * Number.MIN_VALUE);
    if (span <= tolerance && !form.hasAtoms) return straightCell(start, end - start);
    const cell = inverseCellOf(density, start, end, mass, tolerance);
    if (cell === undefined || pieces === undefined) return cell;
    // Kinks that cancel pass the cell's own check.
    const fits = (chance: number, x: number): boolean =>
      Math.abs(heightOf(cell, (chance - edge) / (other - edge)) - x) <= 10 * tolerance;
    return pieces().everyBreak(Math.min(start, end), Math.max(start, end), edge < 0, fits) ? cell : undefined;
  };
  const atBreaks = pieces && {
    mostKept: MOST_AT_BREAKS,
    hasSharpEnd: (edge: number, other: number): boolean =>
      Math.abs(edge) <= 0.5 &&
      !form.isDiscrete &&
      [edge, other].some((end: number): boolean => !Number.isNaN(pieces().stepAt(end, false))),
  };
  return within(tabled(fit, { halvings: HALVINGS, ...atBreaks }, exact), form.least, form.most);
}

/** Rounding must not take a value out of the support. */
export function within(inner: Inverse, least: number, most: number): Inverse {
  if (least === -Infinity && most === Infinity) return inner;
  return transformed(
    inner,
    (x: number): number => clamp(x, least, most),
    (x: Value): Value => v.clamp(x, least, most),
  );
}

/** A rising function of another's quantiles. Its steps must keep a NaN one. */
export function transformed({ at, steps }: Inverse, f: (x: number) => number, fSteps: (x: Value) => Value): Inverse {
  return {
    at: (chance: number, isComplement: boolean): number => f(at(chance, isComplement)),
    steps: steps && ((chance: Step): Value => fSteps(steps(chance))),
  };
}

/** A kernel's exp turns NaN into 0, so a miss in its argument is put back. */
export function unlessMissed(argument: Value, result: Value): Value {
  return v.ifBelow(argument, Infinity, result, argument);
}

export function exponentiated(inner: Inverse): Inverse {
  return transformed(inner, exp, (x: Value): Value => unlessMissed(x, v.exp(x)));
}

/** Below this, quantiles go as so high a power of the chance that only their logarithms suit a polynomial. */
const STEEP = 0.1;

/** For positive values, whose lower tail goes as x^power. */
export function tabledPositive(form: Form, power: number): Inverse {
  if (power >= STEEP) return tabledForm(form);
  const logarithm: Form = {
    density: (y: number): number => densityOf(form, exp(y)) * exp(y),
    tails: (y: number): Tails => form.tails(exp(y)),
    start: (): [number, number] => [Math.max(-0.7 / power, -700), Math.min(1 / power, 700)],
    least: -746,
    most: log(form.most),
  };
  return exponentiated(tabledForm(logarithm, true));
}
