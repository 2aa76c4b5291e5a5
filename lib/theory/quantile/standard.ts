/** The quantiles of the standard forms that have a formula. Each has one table, which all its distributions share. */

import { log } from "../../math/elementary.js";
import { normalQuantile } from "../../math/normal-quantile.js";
import { log1p } from "../../math/power.js";
import { lazy } from "../../plan/sampler.js";
import type { Inverse } from "./form.js";
import { tabledFormula } from "./inverse.js";

/** Of a form that is symmetric about 0, from its lower half. */
export function evenInverse(lower: (p: number) => number): Inverse {
  return tabledFormula((chance: number): number => (chance > 0 ? lower(chance) : 0 - lower(-chance)));
}

function hazardAt(chance: number): number {
  return chance > 0 ? -log1p(-chance) : -log(-chance);
}

export const normalInverse: () => Inverse = /* @__PURE__ */ lazy((): Inverse => evenInverse(normalQuantile));
export const exponentialInverse: () => Inverse = /* @__PURE__ */ lazy((): Inverse => tabledFormula(hazardAt));

/** Of an exponential's logarithm. */
export const logExponentialInverse: () => Inverse = /* @__PURE__ */ lazy(
  (): Inverse => tabledFormula((chance: number): number => log(hazardAt(chance))),
);
