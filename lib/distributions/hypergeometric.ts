import { checkNumber, checkOptions, outOfRange } from "../checks.js";
import { exp, log } from "../math/elementary.js";
import { binomialLogChance, poissonLogKernel } from "../math/saddle-point.js";
import { GuideTable } from "../samplers/guide-table.js";
import type { Step, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import type { Source } from "../samplers/source.js";
import * as v from "../plan/steps.js";
import { largestCount } from "../samplers/transformed-rejection.js";
import { TRIALS } from "./binomial.js";
import { type Distribution, distribution } from "./distribution.js";
import { integersIn, type Law, type Range, rejectingLaw } from "./law.js";
import { tabledLaw } from "./tabled-law.js";

export interface HypergeometricOptions {
  /** How many of each kind there are. */
  readonly good: number;
  readonly bad: number;
  /** How many are taken, without replacement. */
  readonly draws: number;
}

const NAME = "hypergeometric";
/** Inversion serves means below this. From here up, a count of 0 or of all has a chance below 1e-27. */
const INVERTED_MEAN = 64;

/** The same urn seen so that both the marked and the taken are at most half. A value is offset + sign * their overlap. */
interface Urn {
  readonly total: number;
  readonly marked: number;
  readonly taken: number;
  readonly mean: number;
  readonly most: number;
  readonly offset: number;
  readonly sign: number;
  readonly range: Range;
}

function urnOf(good: number, bad: number, draws: number): Urn {
  const total = good + bad;
  const marked = Math.min(good, bad);
  const taken = Math.min(draws, total - draws);
  const mean = marked === 0 ? 0 : (marked / total) * taken;
  const most = Math.min(marked, taken, largestCount(mean));
  let [offset, sign] = good > bad ? [taken, -1] : [0, 1];
  if (draws > taken) [offset, sign] = [good - offset, -sign];
  const end = offset + sign * most;
  return {
    total,
    marked,
    taken,
    mean,
    most,
    offset,
    sign,
    range: integersIn(Math.min(offset, end), Math.max(offset, end)),
  };
}

function byInversion({ total, marked, taken, most, offset, sign, range }: Urn): Law {
  const share = taken / total;
  const first =
    most === 0
      ? 1
      : exp(
          binomialLogChance(0, marked, share) +
            binomialLogChance(taken, total - marked, share) -
            binomialLogChance(taken, total, share),
        );
  const ratio = (k: number): number => ((marked - k + 1) * (taken - k + 1)) / (k * (total - marked - taken + k));
  const draw = (source: Source, channel: number): number => {
    for (const words = source.words(channel, 0); ; ) {
      const u = words.uniform();
      for (let k = 0, term = first, sum = term; k <= most; k++, term *= ratio(k), sum += term)
        if (u < sum) return offset + sign * k;
    }
  };
  return tabledLaw(range, offset, sign, (): GuideTable => new GuideTable(first, ratio, most), draw);
}

/**
 * The ratio of uniforms, under Stadlober's (1990) table mountain. The four cells of the urn's two-by-two table are
 * Poisson counts given their sums, so Loader's kernels give the probability at any size.
 */
function byRatioOfUniforms({ total, marked, taken, mean, most, offset, sign, range }: Urn): Law {
  const rest = total - marked - taken;
  const variance = (mean * (1 - marked / total) * (total - taken)) / (total - 1);
  const width = 1.7155277699214135 * Math.sqrt(variance + 0.5) + 0.8989161620588988;
  const whole = Math.floor(mean);
  const centre = mean - whole + 0.5;
  const last = Math.min(most, marked - 1, taken - 1);
  const means = [mean, marked - mean, taken - mean, rest + mean];
  const logChance = (k: number): number =>
    poissonLogKernel(k, means[0]) +
    poissonLogKernel(marked - k, means[1]) +
    poissonLogKernel(taken - k, means[2]) +
    poissonLogKernel(rest + k, means[3]) +
    -0.5 * log(k * (marked - k) * ((taken - k) * (rest + k)));
  const peak = logChance(Math.floor(((taken + 1) * (marked + 1)) / (total + 2)));
  return rejectingLaw(
    range,
    [uniformSampler, uniformSampler],
    (u: number, w: number): number => {
      const k = whole + Math.floor(centre + width * ((w - 0.5) / (1 - u)));
      return k < 1 || last < k || logChance(k) < peak + 2 * log(1 - u) ? NaN : offset + sign * k;
    },
    (u: Step, w: Step): Value => {
      const height = v.sub(1, u);
      const candidate = v.add(whole, v.floor(v.affine(centre, width, v.div(v.sub(w, 0.5), height))));
      const value = v.ifBelow(candidate, 1, NaN, v.ifBelow(last, candidate, NaN, v.affine(offset, sign, candidate)));
      // A count that cannot be is tested as the mean, which keeps the kernels off their rare branches.
      const k = v.ifBelow(value, Infinity, candidate, whole);
      const cells = [k, v.sub(marked, k), v.sub(taken, k), v.add(rest, k)];
      const kernels = cells
        .map((cell: Value, i: number): Value => v.poissonLogKernel(u.plan, cell, means[i]))
        .reduce(v.add);
      const logarithm = v.affine(kernels, -0.5, v.log(v.mul(v.mul(cells[0], cells[1]), v.mul(cells[2], cells[3]))));
      return v.ifBelow(logarithm, v.affine(peak, 2, v.log(height)), NaN, value);
    },
  );
}

/** The number of good ones among some that are drawn without replacement. */
export function hypergeometric(options: HypergeometricOptions): Distribution {
  const { good, bad, draws } = checkOptions(NAME, options, ["good", "bad", "draws"]);
  checkNumber(NAME, "good", good, TRIALS);
  checkNumber(NAME, "bad", bad, TRIALS);
  checkNumber(NAME, "draws", draws, TRIALS);
  if (!TRIALS.holds(good + bad)) throw outOfRange(NAME, "bad", `at most 2^53 - 1 less good (${good})`, bad);
  if (draws > good + bad) throw outOfRange(NAME, "draws", `at most good + bad (${good + bad})`, draws);
  const urn = urnOf(good, bad, draws);
  return distribution(NAME, { good, bad, draws }, urn.mean < INVERTED_MEAN ? byInversion(urn) : byRatioOfUniforms(urn));
}
