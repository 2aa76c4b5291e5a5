import { borrowChunk, fillValues, returnChunk } from "../arrays/fill.js";
import { checkOptions, checkWeights, outOfRange } from "../checks.js";
import { type Distribution, distribution } from "../distributions/distribution.js";
import { type Fill, hullOf, type Law, type Range, REAL_LINE, steppedLaw } from "../distributions/law.js";
import type { Plan, Value } from "../plan/plan.js";
import * as v from "../plan/steps.js";
import { AliasTable } from "../samplers/alias.js";
import type { Source } from "../samplers/source.js";
import type { EngineSource } from "../source/engine-source.js";
import { mixtureTheory } from "../theory/models/mixture.js";
import type { Context, Theory } from "../theory/theory.js";
import { checkParts, modelLaw, modelMaker, type Part } from "./model.js";

/** The options of `mixture`. */
export interface MixtureOptions {
  /** Distributions of single numbers, or constants. */
  readonly components: readonly Part[];
  /** Each component's relative probability. Default: all equal. */
  readonly weights?: ArrayLike<number>;
}

/** Fills the choices and then each component in turn over the same positions, and keeps the chosen values. */
function byParts(laws: readonly Law[], choice: AliasTable): Fill {
  const indices = steppedLaw(
    REAL_LINE,
    (source: Source, channel: number): number => choice.indexAt(source.uniform(channel)),
    choice.plan.bind(choice),
  );
  return (source: EngineSource, values: Float64Array, count: number, threads: number, channel: number): void => {
    const [chosen, own, { position }] = [borrowChunk(count), borrowChunk(count), source];
    fillValues(source, indices, chosen, count, threads, channel);
    laws.forEach((law: Law, k: number): void => {
      source.moveTo(position);
      fillValues(source, law, k === 0 ? values : own, count, threads, channel + 1);
      if (k > 0) takeChosen(values, own, chosen, k, count);
    });
    returnChunk(own);
    returnChunk(chosen);
  };
}

const choices: Float64Array = /* @__PURE__ */ new Float64Array(2);

/** By an index, since a branch here would often be mispredicted. */
function takeChosen(values: Float64Array, own: Float64Array, chosen: Float64Array, k: number, count: number): void {
  for (let i = 0; i < count; i++) {
    choices[0] = values[i];
    choices[1] = own[i];
    values[i] = choices[+(chosen[i] === k)];
  }
}

function mixtureOf(options: MixtureOptions): Distribution {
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
  const isUsed = (_: unknown, i: number): boolean => weights[i] > 0;
  const used = laws.filter(isUsed);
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
    theory: (theoryOf: (part: Distribution) => Theory, { budget }: Context): Theory =>
      mixtureTheory(parts.list.filter(isUsed).map(theoryOf), weights.filter(isUsed), budget),
    mixture: { components: laws.length, depth: parts.depth },
    byParts: byParts(laws, choice),
    steps,
  });
  return distribution("mixture", { components: parts.list, weights }, law);
}

/** A mixture: each draw comes from one of the `components`, chosen by `weights` (default: all equal). */
export const mixture: (options: MixtureOptions) => Distribution = /* @__PURE__ */ modelMaker("mixture", {
  option: "components",
  isList: true,
  inverts: false,
  make: mixtureOf,
});
