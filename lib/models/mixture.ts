import { checkOptions, checkWeights, outOfRange } from "../checks.js";
import { type Distribution, distribution } from "../distributions/distribution.js";
import { hullOf, type Law, type Range } from "../distributions/law.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { AliasTable } from "../samplers/alias.js";
import type { Source } from "../samplers/source.js";
import { checkParts, modelLaw, type Part } from "./model.js";

export interface MixtureOptions {
  /** Distributions of single numbers, or constants. */
  readonly components: readonly Part[];
  /** Each component's relative chance. Default: all equal. */
  readonly weights?: ArrayLike<number>;
}

/** The kernels draw every component and keep one, which pays only for a few. */
const MOST_PLANNED = 8;
const DEEPEST_PLANNED = 3;

/** A draw from one of the components, chosen by its weight. The choice takes a channel, so a draw takes one position. */
export function mixture(options: MixtureOptions): Distribution {
  const given = checkOptions("mixture", options, ["components", "weights"]).components;
  const parts = checkParts("mixture", "components", given);
  const { laws } = parts;
  const { weights, largest } = checkWeights(
    "mixture",
    "weights",
    options.weights === undefined ? laws.map((): number => 1) : options.weights,
  );
  if (weights.length !== laws.length)
    throw outOfRange("mixture", "weights", `of the components' length, ${laws.length}`, weights);
  const choice = new AliasTable(weights, largest);
  const used = laws.filter((_: Law, i: number): boolean => weights[i] > 0);
  const steps = (plan: Plan, channel: number): Value => {
    plan.isShared = true;
    const index = choice.plan(plan, channel);
    return laws.reduce((before: Value, law: Law, i: number): Value => {
      const value = law.steps(plan, channel + 1);
      return i === 0 ? value : v.ifBelow(index, i, before, value);
    }, 0);
  };
  const law = modelLaw(parts, {
    kind: "combination",
    rangeFrom: (rangeOf: (part: Law) => Range): Range => used.map(rangeOf).reduce(hullOf),
    draw: (source: Source, channel: number): number =>
      laws[choice.indexAt(source.uniform(channel))].draw(source, channel + 1, 0),
    steps: laws.length <= MOST_PLANNED && parts.depth <= DEEPEST_PLANNED ? steps : undefined,
  });
  return distribution("mixture", { components: parts.list, weights }, law);
}
