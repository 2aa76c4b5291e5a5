import { outOfRange, POSITIVE } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { type Column, checkRules, type Family, type Maker, makerOf } from "./family.js";
import { HALF_LINE, type Range } from "./law.js";

/** The options of `wald`. */
export interface WaldOptions {
  /** The mean, above 0. */
  readonly mean: number;
  /** The variance is mean³ / shape. NumPy calls it `scale`. */
  readonly shape: number;
}

function refuse(mean: number, shape: number): void {
  checkRules(WALD, mean, shape);
  throw outOfRange("wald", "shape", `at least 1e-300 of the mean (${mean})`, shape);
}

/**
 * By Michael, Schucany and Haas (1976). A normal's square has two roots, mean / ratio and mean * ratio, written here
 * so that nothing cancels; a uniform chooses between them.
 */
export const WALD: Family = {
  name: "wald",
  parameters: [
    { name: "mean", rule: POSITIVE },
    { name: "shape", rule: POSITIVE },
  ],
  check(mean: number, shape: number): void {
    if (!(Number.isFinite(mean) && Number.isFinite(shape) && mean > 0 && shape > 0 && mean / shape <= 1e300))
      refuse(mean, shape);
  },
  range: (): Range => HALF_LINE,
  draw(source: Source, channel: number, mean: number, shape: number): number {
    const z = source.normal(channel);
    const y = (mean / shape / 2) * (z * z);
    const ratio = y + Math.sqrt(y) * Math.sqrt(y + 2) + 1;
    const u = source.uniform(channel + 1);
    return u + u * ratio < ratio ? mean / ratio : mean * ratio;
  },
  steps(plan: Plan, channel: number, mean: Value, shape: Value): Value {
    const z = plan.sample(standardNormal(), channel);
    const y = v.mul(v.mul(v.div(mean, shape), 0.5), v.mul(z, z));
    const ratio = v.add(v.affine(y, v.sqrt(y), v.sqrt(v.add(y, 2))), 1);
    const u = plan.sample(uniformSampler, channel + 1);
    return v.ifBelow(v.affine(u, u, ratio), ratio, v.div(mean, ratio), v.mul(mean, ratio));
  },
  suits: (_: number, mean: Column, shape: Column): boolean => mean.most / shape.least <= 1e300,
};

/** The Wald (inverse Gaussian) distribution with this `mean`. Its variance is mean³ / `shape`. */
export const wald: Maker<WaldOptions> = /* @__PURE__ */ makerOf(WALD);
