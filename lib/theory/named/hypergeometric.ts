import { lazy } from "../../lazy.js";
import { exp } from "../../math/elementary.js";
import { binomialLogProbability } from "../../math/saddle-point.js";
import { type Context, counts, type Numbers, type Tails, type Theory } from "../forms.js";
import { evenNodes } from "../special/gauss.js";
import { type Moments, weightedMoments } from "../special/moments.js";
import { integrated } from "../special/quadrature.js";
import { Sums } from "../special/sums.js";

/** Up to this sd the probabilities are summed, and beyond it integrated. */
const WIDEST_SUMMED = 100;
/** Beyond this many sd, and as many counts again, a probability is below the least float. */
const REACH = 40;

export function hypergeometric({ good, bad, draws }: Numbers, { budget }: Context): Theory {
  const total = good + bad;
  const [least, most] = [Math.max(0, draws - bad), Math.min(good, draws)];
  const mean = (good / total) * draws;
  const spread = (good / total) * (bad / total) * draws * (total - draws);
  const sd = Math.sqrt(spread / (total - 1));
  // Seen from the smaller of the drawn and the left, whose share keeps its digits.
  const taken = Math.min(draws, total - draws);
  const logProbability = (k: number, n: number): number => binomialLogProbability(k, n, taken / total);
  const logWhole = logProbability(taken, total);
  const density = (k: number): number => {
    const own = taken === draws ? k : good - k;
    return k < least || k > most ? 0 : exp(logProbability(own, good) + logProbability(taken - own, bad) - logWhole);
  };
  const from = Math.max(least, Math.floor(mean - REACH * (sd + 5)));
  const to = Math.min(most, Math.ceil(mean + REACH * (sd + 5)));
  const tails = lazy((): ((k: number) => Tails) => {
    if (sd <= WIDEST_SUMMED) {
      // The table is charged for its room too.
      budget.spend(150 * (to - from));
      const masses = new Array<number>(to - from + 1).fill(0);
      const ratio = (k: number): number => ((good - k + 1) * (draws - k + 1)) / (k * (bad - draws + k));
      const middle = Math.min(Math.max(Math.round(mean), from), to);
      masses[middle - from] = 1;
      for (let k = middle + 1; k <= to; k++) masses[k - from] = masses[k - from - 1] * ratio(k);
      for (let k = middle; k > from; k--) masses[k - from - 1] = masses[k - from] / ratio(k);
      const sums = new Sums(masses);
      return (k: number): Tails => [sums.before[k - from + 1], sums.after[k - from + 1]];
    }
    // The midpoint rule of Euler and Maclaurin, with its first two corrections.
    const smooth = integrated(density, evenNodes(from, to, 400), budget, 150);
    return (k: number): Tails => {
      const [lower, upper] = smooth.tails(k + 0.5);
      const first = density(k + 1) - density(k);
      const third = density(k + 2) - density(k - 1) - 3 * first;
      const correction = first / 24 - (17 * third) / 5760;
      return [Math.max(lower - correction, 0), Math.max(upper + correction, 0)];
    };
  });
  return counts(least, most, {
    density,
    tails: (k: number): Tails => (k < from ? [0, 1] : k >= to ? [1, 0] : tails()(k)),
    start: (): [number, number] => [mean, sd],
    moments(): Moments {
      // The closed forms divide by total - 2 and total - 3.
      if (total < 4) return weightedMoments([least, most], [least, most].map(density));
      const [mix, split] = [(good / total) * bad, (draws / total) * (total - draws)];
      const excess =
        ((total - 1) * total * (total + 1 - 6 * mix - 6 * split) + 6 * spread * (5 * total - 6)) /
        (spread * (total - 2) * (total - 3));
      const skewness = (((bad - good) / total) * ((total - 2 * draws) / (total - 2))) / sd;
      return { mean, sd, skewness, kurtosis: 3 + excess };
    },
  });
}
