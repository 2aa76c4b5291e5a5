/**
 * A quantile of a mixture asks all its components, many times over, so a small file could ask for hours of work. How much
 * depends on the shape, and not on the size alone. So such a model is drawn from on trial, and its work is counted.
 */

import { fillValues } from "../arrays/fill.js";
import { backendSource } from "../backend/select.js";
import { type Distribution, lawOf } from "../distributions/distribution.js";
import { EngineSource } from "../source/engine-source.js";
import { hasBudgetFor } from "../theory/work.js";

export const TRIAL_VALUES = 10_000;
/** About a second. */
export const TRIAL_BUDGET = 20_000_000;

/** The model that `make` gives, unless making it and drawing TRIAL_VALUES would take more than the budget. */
export function onTrial(make: () => Distribution): Distribution | undefined {
  let model: Distribution | undefined;
  const passes = hasBudgetFor(TRIAL_BUDGET, (left: () => number): void => {
    model = make();
    const law = lawOf("the trial", model);
    const { width = 1 } = law;
    const source = new EngineSource([0, 0, 0, 0], backendSource("js"));
    // Tables make later draws no dearer than earlier ones, so it ends once the rest would fit at the latest rate.
    for (let rows = Math.ceil(100 / width); source.position < TRIAL_VALUES; rows *= 2) {
      const [before, count] = [left(), width * Math.min(rows, Math.ceil((TRIAL_VALUES - source.position) / width))];
      fillValues(source, law, new Float64Array(count), count, 1);
      if (((before - left()) / count) * (TRIAL_VALUES - source.position) <= left()) return;
    }
  });
  return passes ? model : undefined;
}
