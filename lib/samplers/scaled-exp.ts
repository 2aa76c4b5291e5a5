/** scale * exp(x), also where exp(x) alone is beyond float64 and the product is not. */

import { LEAST_NORMAL } from "../math/bits.js";
import { exp, log } from "../math/elementary.js";
import type { Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";

/** The ziggurat's cut plus 53 log 2, rounded up: no exponential draw is larger. */
export const LARGEST_EXPONENTIAL = 46;

/** exp is a normal float out to here. */
const SAFE = 708;

export function scaledExp(scale: number, x: number): number {
  const power = exp(x);
  // Up to a scale of 2, a subnormal power still gives the product to its last bit.
  return (power < LEAST_NORMAL && scale > 2) || (power === Infinity && scale < 1)
    ? +exp(x + log(scale))
    : scale * power;
}

/** x lies within [least, most]. A scale that varies must be normal, unless x is never above 0. */
export function planScaledExp(scale: Value, x: Value, least: number, most: number): Value {
  const power = v.exp(x);
  const product = v.mul(scale, power);
  const underflows = least < -SAFE && v.mostOf(scale) > 2;
  const overflows = most > SAFE && v.leastOf(scale) < 1;
  if (!underflows && !overflows) return product;
  const whole = v.exp(v.add(x, v.log(scale)));
  const raised = underflows ? v.ifBelow(power, LEAST_NORMAL, v.ifBelow(2, scale, whole, product), product) : product;
  return overflows ? v.ifBelow(power, Infinity, raised, v.ifBelow(scale, 1, whole, product)) : raised;
}
