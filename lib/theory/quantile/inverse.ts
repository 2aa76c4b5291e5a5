/** Quantile functions as piecewise polynomials, fitted either to a closed form or to any density. */

import { clamp } from "../../math/bits.js";
import { exp, log } from "../../math/elementary.js";
import { type Cell, Curve, type Fitted } from "../../plan/curve.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import type { Height } from "../special/gauss.js";
import { cellOf, straightCell } from "../special/interpolation.js";
import type { Tails } from "../special/tails.js";
import { FormTable } from "./cells.js";
import { densityOf, type Form, type Inverse } from "./form.js";

function curveOf(fitCell: Fitted["fit"], limits: Omit<Fitted, "fit">, exact: Inverse["at"]): Curve {
  // The median has a cell to itself.
  const fit = (edge: number, other: number): Cell | undefined =>
    Math.abs(edge) > 0.5 ? straightCell(exact(Math.sign(edge) / 2, false), 0) : fitCell(edge, other);
  return new Curve({ fit, ...limits }, true);
}

function tabled(curve: Curve, exact: Inverse["at"], prepare?: Inverse["prepare"]): Inverse {
  return {
    at(probability: number, isComplement: boolean): number {
      const x = curve.at(probability);
      return Number.isNaN(x) ? exact(probability, isComplement) : x;
    },
    steps: (probability: Step): Value => curve.step(probability),
    prepare,
  };
}

/**
 * Tabulates a closed form. The table is several times faster than a logarithm and a division, and agrees with them to a
 * few ulp.
 */
export function tabledFormula(formula: (probability: number) => number): Inverse {
  const fit = (edge: number, other: number): Cell | undefined => cellOf(formula, edge, other, 1e-13, 0);
  return tabled(curveOf(fit, { halvings: 0 }, formula), formula);
}

/**
 * Set `inLogs` if the values are logarithms, so that their absolute error is what counts. Set `isEven` if they are
 * symmetric about 0.
 */
export function tabledForm(form: Form, inLogs: boolean = false, isEven: boolean = false): Inverse {
  const table = new FormTable(form, inLogs, isEven);
  const curve = curveOf(table.fit.bind(table), table.limits(), table.exact.bind(table));
  const prepare = form.signedTailSteps && form.densitySteps && table.prepare.bind(table, curve);
  return within(tabled(curve, table.exact.bind(table), prepare), form.least, form.most);
}

/** Rounding must not take a value out of the support. */
export function within(inner: Inverse, least: number, most: number): Inverse {
  if (least === -Infinity && most === Infinity) return inner;
  const kept = (x: number): number => clamp(x, least, most);
  return transformed(inner, kept, (x: Value): Value => v.clamp(x, least, most));
}

/**
 * Applies an increasing function to another distribution's quantiles. `fSteps` must pass a NaN through, because it
 * marks a miss.
 */
export function transformed({ at, steps, prepare }: Inverse, f: Height, fSteps: (x: Value) => Value): Inverse {
  return {
    at: (probability: number, isComplement: boolean): number => f(at(probability, isComplement)),
    steps: steps && ((probability: Step): Value => fSteps(steps(probability))),
    prepare,
  };
}

/** A kernel's exp turns NaN into 0, which would hide a miss. This restores the NaN. */
export function unlessMissed(argument: Value, result: Value): Value {
  return v.ifBelow(argument, Infinity, result, argument);
}

export function exponentiated(inner: Inverse): Inverse {
  return transformed(inner, exp, (x: Value): Value => unlessMissed(x, v.exp(x)));
}

/**
 * If the lower tail behaves like x^power with a power below this, the quantile function is too steep for a polynomial.
 * Its logarithm is fitted instead.
 */
const STEEP = 0.1;

/** For positive values, whose lower tail goes as x^power. */
export function tabledPositive(form: Form, power: number): Inverse {
  if (power >= STEEP) return tabledForm(form);
  const logarithm: Form = {
    density: (y: number): number => densityOf(form, exp(y)) * exp(y),
    tails: (y: number): Tails => form.tails(exp(y)),
    start: (): [number, number] => [Math.max(-0.7 / power, -700), Math.min(1 / power, 700)],
    continuity: form.continuity,
    least: -746,
    most: log(form.most),
  };
  return exponentiated(tabledForm(logarithm, true));
}
