import { checkOptions } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import { LARGEST_EXPONENTIAL, planScaledExp, scaledExp } from "../samplers/scaled-exp.js";
import type { Source } from "../samplers/source.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { checkShapeScale, type ShapeScaleOptions } from "./gamma.js";
import { Law, realsIn } from "./law.js";

/** The Pareto distribution: P(X > x) = (scale / x)^shape from `scale` up. Its logarithm is exponential. */
export function pareto(options: ShapeScaleOptions): Distribution {
  const { shape, scale = 1 } = checkOptions("pareto", options, ["shape", "scale"]);
  checkShapeScale("pareto", shape, scale);
  const spread = 1 / shape;
  const law = new Law(
    realsIn(scale, Infinity),
    (source: Source, channel: number): number => scaledExp(scale, spread * source.exponential(channel)),
    (plan: Plan, channel: number): Value =>
      planScaledExp(scale, plan.sample(standardExponential(), channel, 0, spread), 0, spread * LARGEST_EXPONENTIAL),
  );
  return distribution("pareto", { shape, scale }, law);
}
