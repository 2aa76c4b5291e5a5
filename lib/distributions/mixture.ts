import { checkHeap, checkOptions, checkWeights, outOfRange, wrongType } from "../checks.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { AliasTable } from "../samplers/alias.js";
import type { Source } from "../samplers/source.js";
import { type Distribution, depthOver, distribution, scalarLawOf } from "./distribution.js";
import { callingUser, hullOf, Law, type Range } from "./law.js";

export interface MixtureOptions {
  /** Distributions of single numbers. */
  readonly components: readonly Distribution[];
  /** Each component's relative chance. Default: all equal. */
  readonly weights?: ArrayLike<number>;
}

/** The kernels draw every component and keep one, which pays only for a few. */
const MOST_PLANNED = 8;
const DEEPEST_PLANNED = 3;

/** A checked copy of a list of distributions of single numbers, and their laws. */
export function checkParts(owner: string, name: string, given: unknown): [parts: Distribution[], laws: Law[]] {
  if (!Array.isArray(given)) throw wrongType(owner, name, "an array of distributions", given);
  if (given.length === 0) throw outOfRange(owner, name, "at least one distribution", given);
  checkHeap(owner, `${name}.length`, given.length, (): number => 32);
  const [parts, laws]: [Distribution[], Law[]] = [[], []];
  for (const part of given) {
    laws.push(scalarLawOf(owner, part, `${name}[${parts.length}]`));
    parts.push(part);
  }
  return [parts, laws];
}

/** A draw from one of the components, chosen by its weight. The choice takes a channel, so a draw takes one position. */
export function mixture(options: MixtureOptions): Distribution {
  const given = checkOptions("mixture", options, ["components", "weights"]).components;
  const [components, laws] = checkParts("mixture", "components", given);
  const depth = depthOver("mixture", "components", laws);
  const { weights, largest } = checkWeights(
    "mixture",
    "weights",
    options.weights === undefined ? laws.map((): number => 1) : options.weights,
  );
  if (weights.length !== laws.length)
    throw outOfRange("mixture", "weights", `of the components' length, ${laws.length}`, weights);
  const choice = new AliasTable(weights, largest);
  const used = laws.filter((_: Law, i: number): boolean => weights[i] > 0);
  const range = used.map((law: Law): Range => law.range).reduce(hullOf);
  const steps = (plan: Plan, channel: number): Value => {
    plan.isShared = true;
    const index = choice.plan(plan, channel);
    return laws.reduce((before: Value, law: Law, i: number): Value => {
      const value = law.steps(plan, channel + 1);
      return i === 0 ? value : v.ifBelow(index, i, before, value);
    }, 0);
  };
  const callsUser = laws.some((law: Law): boolean => law.callsUser);
  const isPlanned = !callsUser && laws.length <= MOST_PLANNED && depth <= DEEPEST_PLANNED;
  const law = new Law(
    range,
    (source: Source, channel: number): number =>
      laws[choice.indexAt(source.uniform(channel))].draw(source, channel + 1, 0),
    isPlanned ? steps : undefined,
  );
  law.depth = depth;
  return distribution("mixture", { components, weights }, callsUser ? callingUser(law) : law);
}
