import { binomialLogChance } from "../math/saddle-point.js";
import { lazy } from "../plan/sampler.js";
import { evenNodes, integrated } from "./quadrature.js";
import type { Tails } from "./special.js";
import { counts, type Moments, type Numbers, Sums, type Theory, weightedMoments } from "./theory.js";

/** Up to this sd the probabilities are summed, and beyond it integrated. */
const WIDEST_SUMMED = 1000;
/** Beyond this many sd, and as many counts again, a probability is below the least float. */
const REACH = 40;

export function hypergeometric({ good, bad, draws }: Numbers): Theory {
  const total = good + bad;
  const [least, most] = [Math.max(0, draws - bad), Math.min(good, draws)];
  const mean = (good / total) * draws;
  const spread = (good / total) * (bad / total) * draws * (total - draws);
  const sd = Math.sqrt(spread / (total - 1));
  // Seen from the smaller of the drawn and the left, whose share keeps its digits.
  const taken = Math.min(draws, total - draws);
  const logChance = (k: number, n: number): number => binomialLogChance(k, n, taken / total);
  const density = (k: number): number => {
    const own = taken === draws ? k : good - k;
    return Math.exp(logChance(own, good) + logChance(taken - own, bad) - logChance(taken, total));
  };
  const from = Math.max(least, Math.floor(mean - REACH * (sd + 5)));
  const to = Math.min(most, Math.ceil(mean + REACH * (sd + 5)));
  const tails = lazy((): ((k: number) => Tails) => {
    if (sd <= WIDEST_SUMMED) {
      const sums = new Sums(
        Array.from({ length: to - from + 1 }, (_: unknown, i: number): number => density(from + i)),
      );
      return (k: number): Tails => sums.tails(k - from, density(k), 0);
    }
    // The midpoint rule of Euler and Maclaurin, with its first correction.
    const smooth = integrated(density, evenNodes(from, to), from, to);
    return (k: number): Tails => {
      const [lower, upper] = smooth.tails(k + 0.5);
      const correction = (density(k + 1) - density(k)) / 24;
      return [Math.max(lower - correction, 0), Math.max(upper + correction, 0)];
    };
  });
  return counts(least, most, {
    density,
    tails: (k: number): Tails => (k < from ? [0, 1] : k >= to ? [1, 0] : tails()(k)),
    moments(): Moments {
      // The closed forms divide by total - 2 and total - 3.
      if (total < 4) return weightedMoments([least, most], [least, most].map(density));
      const [mix, split] = [(good / total) * bad, (draws / total) * (total - draws)];
      const excess =
        ((total - 1) * total * (total + 1 - 6 * mix - 6 * split) + 6 * spread * (5 * total - 6)) /
        (spread * (total - 2) * (total - 3));
      return {
        mean,
        sd,
        skewness: (((bad - good) / total) * ((total - 2 * draws) / (total - 2))) / sd,
        kurtosis: 3 + excess,
      };
    },
  });
}
