import { checkNumber, checkOptions, integerIn, PROBABILITY, type Rule } from "../checks.js";
import { exp } from "../math/elementary.js";
import { log1p } from "../math/power.js";
import { binomialLogKernel } from "../math/saddle-point.js";
import { CountInversion, SMALL_MEAN } from "../samplers/count-inversion.js";
import { largestCount, TransformedRejection } from "../samplers/transformed-rejection.js";
import { CountLaw } from "./count-law.js";
import { type Distribution, distribution } from "./distribution.js";

export interface BinomialOptions {
  /** The number of trials. */
  readonly n: number;
  /** Each trial's chance of success. */
  readonly p: number;
}

const TRIALS: Rule = /* @__PURE__ */ integerIn(0, Number.MAX_SAFE_INTEGER);

/** Hörmann (1993), "The generation of binomial random variates", for p <= 1/2. */
class Btrs extends TransformedRejection {
  readonly #n: number;
  readonly #mean: number;
  /** The paper's α, times the probability of the mode. */
  readonly #hatScale: number;

  constructor(n: number, p: number, most: number) {
    const mean = n * p;
    const sd = Math.sqrt(mean * (1 - p));
    const b = 1.15 + 2.53 * sd;
    const whole = Math.floor(mean);
    super({ a: -0.0873 + 0.0248 * b + 0.01 * p, b, whole, rest: mean - whole + 0.5, squeeze: 0.92 - 4.2 / b, most });
    this.#n = n;
    this.#mean = mean;
    this.#hatScale = (2.83 + 5.1 / b) * sd * this.#probability(Math.floor(mean + p));
  }

  protected heightOf(k: number): number {
    return this.#probability(k) / this.#hatScale;
  }

  #probability(k: number): number {
    const n = this.#n;
    // At these means, 0 and n have a chance below 1e-55.
    return k === 0 || k === n ? 0 : exp(binomialLogKernel(k, n, this.#mean)) / Math.sqrt((k * (n - k)) / n);
  }
}

/** The number of successes in n trials. */
export function binomial(options: BinomialOptions): Distribution {
  const { n, p } = checkOptions("binomial", options, ["n", "p"]);
  checkNumber("binomial", "n", n, TRIALS);
  checkNumber("binomial", "p", p, PROBABILITY);
  const rarer = Math.min(p, 1 - p);
  const odds = rarer / (1 - rarer);
  const most = Math.min(n, largestCount(n * rarer));
  const sampler =
    n * rarer < SMALL_MEAN
      ? new CountInversion(exp(n * log1p(-rarer)), -odds, (n + 1) * odds, most)
      : new Btrs(n, rarer, most);
  return distribution("binomial", { n, p }, new CountLaw(sampler, most, p > 0.5 ? n : undefined));
}
