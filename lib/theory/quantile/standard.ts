/** The quantiles of the standard forms that have a formula. Each has one table, which all its distributions share. */

import { lazy } from "../../lazy.js";
import { log } from "../../math/elementary.js";
import { normalQuantile } from "../../math/normal-quantile.js";
import { log1p } from "../../math/power.js";
import type { Inverse } from "./form.js";
import { tabledFormula } from "./inverse.js";

/** The quantile function of a form that is symmetric about 0, given that of its lower half. */
export function evenInverse(lower: (p: number) => number): Inverse {
  return tabledFormula((probability: number): number =>
    probability > 0 ? lower(probability) : 0 - lower(-probability),
  );
}

function hazardAt(probability: number): number {
  return probability > 0 ? -log1p(-probability) : -log(-probability);
}

export const normalInverse: () => Inverse = /* @__PURE__ */ lazy((): Inverse => evenInverse(normalQuantile));
export const exponentialInverse: () => Inverse = /* @__PURE__ */ lazy((): Inverse => tabledFormula(hazardAt));

/** The quantile function of the logarithm of an exponential variate. */
export const logExponentialInverse: () => Inverse = /* @__PURE__ */ lazy(
  (): Inverse => tabledFormula((probability: number): number => log(hazardAt(probability))),
);
