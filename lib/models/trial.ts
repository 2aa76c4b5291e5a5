/**
 * A quantile of a mixture asks all its components, many times over, so a small file could ask for hours of work. How much
 * depends on the shape, and not on the size alone. So such a model is drawn from on trial, and its work is counted.
 */

import { fillValues } from "../arrays/fill.js";
import { backendSource } from "../backend/select.js";
import { type Distribution, lawOf } from "../distributions/distribution.js";
import { EngineSource } from "../source/engine-source.js";
import { Budget } from "../theory/special/budget.js";
import { type Context, NO_CONTEXT } from "../theory/theory.js";

export const TRIAL_VALUES = 10_000;
/** About a second and a half. */
const TRIAL_WORK = 1.5e9;

/** The model that `make` gives, unless making it and drawing TRIAL_VALUES would take more work than the reader allows. */
export function onTrial(make: (context: Context) => Distribution): Distribution | undefined {
  const budget = new Budget(TRIAL_WORK);
  try {
    const model = make({ ...NO_CONTEXT, budget });
    const law = lawOf("the trial", model);
    const { width = 1 } = law;
    const source = new EngineSource([0, 0, 0, 0], backendSource("js"));
    // Tables make later draws no dearer than earlier ones, so it ends once the rest would fit at the latest rate.
    for (let rows = Math.ceil(100 / width); source.position < TRIAL_VALUES; rows *= 2) {
      const [before, count] = [
        budget.left,
        width * Math.min(rows, Math.ceil((TRIAL_VALUES - source.position) / width)),
      ];
      fillValues(source, law, new Float64Array(count), count, 1);
      if (((before - budget.left) / count) * (TRIAL_VALUES - source.position) <= budget.left) break;
    }
    // The model's theories keep the budget, which from now on has no end.
    budget.left = Infinity;
    return model;
  } catch (error) {
    if (error !== budget) throw error;
    return undefined;
  }
}
