import { checkNumber, checkOptions, type Rule } from "../checks.js";
import { exp } from "../math/elementary.js";
import { poissonLogKernel } from "../math/saddle-point.js";
import { CountInversion, SMALL_MEAN } from "../samplers/count-inversion.js";
import { largestCount, TransformedRejection } from "../samplers/transformed-rejection.js";
import { CountLaw } from "./count-law.js";
import { type Distribution, distribution } from "./distribution.js";

export interface PoissonOptions {
  readonly mean: number;
}

const MEAN: Rule = { text: "a number from 0 to 1e15", holds: (x: number): boolean => x >= 0 && x <= 1e15 };

/** Hörmann (1993), "The transformed rejection method for generating Poisson random variables". */
class Ptrs extends TransformedRejection {
  readonly #mean: number;
  /** The paper's 1 / α. */
  readonly #hatScale: number;

  constructor(mean: number, most: number) {
    const b = 0.931 + 2.53 * Math.sqrt(mean);
    const whole = Math.floor(mean);
    super({ a: -0.059 + 0.02483 * b, b, whole, rest: mean - whole + 0.43, squeeze: 0.9277 - 3.6224 / (b - 2), most });
    this.#mean = mean;
    this.#hatScale = 1.1239 + 1.1328 / (b - 3.4);
  }

  protected heightOf(k: number): number {
    return (k === 0 ? exp(-this.#mean) : exp(poissonLogKernel(k, this.#mean)) / Math.sqrt(k)) / this.#hatScale;
  }
}

/** The Poisson distribution: P(k) = mean^k exp(-mean) / k!. */
export function poisson(options: PoissonOptions): Distribution {
  const mean = checkNumber("poisson", "mean", checkOptions("poisson", options, ["mean"]).mean, MEAN);
  const most = largestCount(mean);
  const sampler = mean < SMALL_MEAN ? new CountInversion(exp(-mean), 0, mean, most) : new Ptrs(mean, most);
  return distribution("poisson", { mean }, new CountLaw(sampler, most));
}
