import { checkOptions, checkWeights, outOfRange, wrongType } from "../checks.js";
import { largestOf } from "../math/search.js";
import { AliasTable } from "../samplers/alias.js";
import type { Plan, Value } from "../plan/plan.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { type Distribution, distribution, scalarLawOf } from "./distribution.js";
import { callingUser, Law, type Range, type Steps } from "./law.js";

export interface MixtureOptions {
  /** Distributions of single numbers. */
  readonly components: readonly Distribution[];
  /** Each component's relative chance. Default: all equal. */
  readonly weights?: ArrayLike<number>;
}

/** How deep mixtures may lie within mixtures. */
export const DEEPEST_MIXTURE = 32;
/** The kernels draw every component and keep one, which pays only for a few. */
const MOST_PLANNED = 8;
const DEEPEST_PLANNED = 3;

const depths: WeakMap<object, number> = /* @__PURE__ */ new WeakMap();

/** A draw from one of the components, chosen by its weight. The choice takes a channel, so a draw takes one position. */
export function mixture(options: MixtureOptions): Distribution {
  const given = checkOptions("mixture", options, ["components", "weights"]).components;
  if (!Array.isArray(given)) throw wrongType("mixture", "components", "an array of distributions", given);
  const components: Distribution[] = Array.from(given);
  const laws = components.map(
    (component: unknown, i: number): Law => scalarLawOf("mixture", component, `components[${i}]`),
  );
  if (laws.length === 0) throw outOfRange("mixture", "components", "at least one distribution", given);
  const depth = 1 + largestOf(components.map((one: Distribution): number => depths.get(one) ?? 0));
  if (depth > DEEPEST_MIXTURE)
    throw outOfRange("mixture", "the nesting of components", `at most ${DEEPEST_MIXTURE} deep`, depth);
  const { weights, largest } = checkWeights(
    "mixture",
    "weights",
    options.weights === undefined ? laws.map((): number => 1) : options.weights,
  );
  if (weights.length !== laws.length)
    throw outOfRange("mixture", "weights", `of the components' length, ${laws.length}`, weights);
  const choice = new AliasTable(weights, largest);
  const used = laws.filter((_: Law, i: number): boolean => weights[i] > 0);
  const range = used
    .map((law: Law): Range => law.range)
    .reduce(
      (a: Range, b: Range): Range => ({
        least: Math.min(a.least, b.least),
        most: Math.max(a.most, b.most),
        integer: a.integer && b.integer,
      }),
    );
  const steps = (plan: Plan, channel: number): Value => {
    plan.isShared = true;
    const index = choice.plan(plan, channel);
    return laws.reduce((before: Value, law: Law, i: number): Value => {
      const value = (law.steps as Steps)(plan, channel + 1);
      return i === 0 ? value : v.ifBelow(index, i, before, value);
    }, 0);
  };
  const callsUser = laws.some((law: Law): boolean => law.callsUser);
  const isPlanned =
    !callsUser &&
    laws.length <= MOST_PLANNED &&
    depth <= DEEPEST_PLANNED &&
    laws.every((law: Law): boolean => law.steps !== undefined);
  const law = new Law(
    range,
    (source: Source, channel: number): number =>
      laws[choice.indexAt(source.uniform(channel))].draw(source, channel + 1, 0),
    isPlanned ? steps : undefined,
  );
  const made = distribution(
    "mixture",
    { components: Object.freeze(components), weights: Object.freeze(weights) },
    callsUser ? callingUser(law) : law,
  );
  depths.set(made, depth);
  return made;
}
