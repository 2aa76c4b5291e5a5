import type { Lists } from "./from-table.js";
import type { Tails } from "./special.js";
import { counts, type Moments, rescaled, Sums, type Theory, weightedMoments } from "./theory.js";

export function categorical(parameters: Lists): Theory {
  const weights = rescaled(parameters.weights);
  const sums = new Sums(weights);
  const isPossible = (weight: number): boolean => weight > 0;
  return counts(weights.findIndex(isPossible), weights.findLastIndex(isPossible), {
    density: (k: number): number => weights[k] / sums.total,
    tails: (k: number): Tails => sums.tails(k, weights[k], 0),
    moments: (): Moments => weightedMoments([...weights.keys()], weights),
  });
}
