import { clamp } from "../../math/bits.js";
import { quantileOfSorted } from "../../math/interpolation.js";
import { locator } from "../../math/search.js";
import type { Step, Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { paddedSorted, planInterpolation } from "../../samplers/sorted-values.js";
import { between, type Lists, type Moments, moved, type Tails, type Theory, weightedMoments } from "../forms.js";
import { type Breaks, listed } from "../quantile/breaks.js";
import { continuityOf } from "../quantile/continuity.js";
import type { Inverse } from "../quantile/form.js";

/** Of the part from min to max. Three points are exact for a flat stretch's first four moments. */
function momentsOf(sorted: Float64Array, min: number, max: number): Moments {
  const [places, weights]: number[][] = [[], []];
  const origin = clamp(sorted[(sorted.length - 1) >> 1], min, max);
  for (let k = 0, reach = Math.sqrt(0.15); k + 1 < sorted.length && sorted[k] <= max; k++) {
    if (sorted[k + 1] < min) continue;
    const start = Math.max(sorted[k], min);
    const width = Math.min(sorted[k + 1], max) - start;
    const kept = sorted[k] === sorted[k + 1] ? 1 : width / (sorted[k + 1] - sorted[k]);
    const from = start - origin;
    places.push(from + width * (0.5 - reach), from + width / 2, from + width * (0.5 + reach));
    weights.push(5 * kept, 8 * kept, 5 * kept);
  }
  return moved(weightedMoments(places, weights), origin);
}

/** The stretches between neighbours are equally likely, and flat. One between equal values is an atom. */
export function fromSamples({ values }: Lists): Theory {
  const padded = paddedSorted(values);
  const sorted = padded.subarray(0, -1);
  const stretches = sorted.length - 1;
  const locate = locator(sorted);
  const inverse: Inverse = {
    at: (probability: number): number => quantileOfSorted(sorted, probability < 0 ? 1 + probability : probability),
    steps: (probability: Step): Value =>
      planInterpolation(padded, v.ifBelow(probability, 0, v.add(1, probability), probability)),
  };
  const hasTies = sorted.some((x: number, i: number): boolean => x === sorted[i + 1]);
  return between(sorted[0], sorted[stretches], {
    density(x: number): number {
      const k = locate(x);
      if (sorted[k - 1] === x) return Infinity;
      const from = Math.min(k, stretches - 1);
      return 1 / (sorted[from + 1] - sorted[from]) / stretches;
    },
    tails(x: number): Tails {
      const k = locate(x);
      const width = sorted[k + 1] - sorted[k];
      return [(k + (x - sorted[k]) / width) / stretches, (stretches - k - 1 + (sorted[k + 1] - x) / width) / stretches];
    },
    inverse,
    breaks: (): Breaks => [listed(sorted)],
    moments: (): Moments => momentsOf(sorted, -Infinity, Infinity),
    momentsWithin: (min: number, max: number): Moments => momentsOf(sorted, min, max),
    continuity: continuityOf(hasTies ? "atoms" : "kinked", true),
  });
}
