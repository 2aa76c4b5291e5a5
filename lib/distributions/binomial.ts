import { checkNumber, checkOptions, integerIn, PROBABILITY, type Rule } from "../checks.js";
import { exp, log } from "../math/elementary.js";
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
  /** The paper's α. */
  readonly #hatScale: number;
  readonly #logAtMode: number;

  constructor(n: number, p: number, most: number) {
    const mean = n * p;
    const sd = Math.sqrt(mean * (1 - p));
    const b = 1.15 + 2.53 * sd;
    const whole = Math.floor(mean);
    super({ a: -0.0873 + 0.0248 * b + 0.01 * p, b, whole, rest: mean - whole + 0.5, squeeze: 0.92 - 4.2 / b, most });
    const mode = Math.floor(mean + p);
    this.#n = n;
    this.#mean = mean;
    this.#hatScale = (2.83 + 5.1 / b) * sd;
    this.#logAtMode = binomialLogKernel(mode, n, mean) - 0.5 * log((mode * (n - mode)) / n);
  }

  protected isUnder(k: number, height: number): boolean {
    const n = this.#n;
    // At these means, 0 and n have a chance below 1e-55.
    if (k === 0 || k === n) return false;
    return (
      Btrs.logScaled(height * this.#hatScale, (k * (n - k)) / n) + this.#logAtMode <=
      binomialLogKernel(k, n, this.#mean)
    );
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
