import { checkNumber, checkOptions, outOfRange, POSITIVE } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { HALF_LINE, Law } from "./law.js";

export interface WaldOptions {
  readonly mean: number;
  /** The variance is mean³ / shape. NumPy calls it `scale`. */
  readonly shape: number;
}

/**
 * The Wald, or inverse Gaussian, distribution, by Michael, Schucany and Haas (1976). A normal's square has two
 * roots, mean / ratio and mean * ratio, written here so that nothing cancels; a uniform chooses between them.
 */
export function wald(options: WaldOptions): Distribution {
  const { mean, shape } = checkOptions("wald", options, ["mean", "shape"]);
  checkNumber("wald", "mean", mean, POSITIVE);
  checkNumber("wald", "shape", shape, POSITIVE);
  const spread = mean / shape / 2;
  if (spread > 5e299) throw outOfRange("wald", "shape", `at least 1e-300 of the mean (${mean})`, shape);
  const law = new Law(
    HALF_LINE,
    (source: Source, channel: number): number => {
      const z = source.normal(channel);
      const y = spread * (z * z);
      const ratio = y + Math.sqrt(y) * Math.sqrt(y + 2) + 1;
      const u = source.uniform(channel + 1);
      return u + u * ratio < ratio ? mean / ratio : mean * ratio;
    },
    (plan: Plan, channel: number): Value => {
      const z = plan.sample(standardNormal(), channel);
      const y = v.mul(spread, v.mul(z, z));
      const ratio = v.add(v.affine(y, v.sqrt(y), v.sqrt(v.add(y, 2))), 1);
      const u = plan.sample(uniformSampler, channel + 1);
      return v.ifBelow(v.affine(u, u, ratio), ratio, v.div(mean, ratio), v.mul(mean, ratio));
    },
  );
  return distribution("wald", { mean, shape }, law);
}
