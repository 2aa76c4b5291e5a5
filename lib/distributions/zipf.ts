import { checkNumber, checkOptions, integerIn, NON_NEGATIVE, type Rule } from "../checks.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { exp, log } from "../math/elementary.js";
import { expm1 } from "../math/power.js";
import type { Step, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { integersIn, rejectingLaw } from "./law.js";

export interface ZipfOptions {
  /** The largest value. */
  readonly n: number;
  /** 0 makes all values equally likely. */
  readonly exponent: number;
}

const SIZE: Rule = /* @__PURE__ */ integerIn(1, 1e12);

/**
 * Zipf's distribution: P(k) proportional to k^-exponent, from 1 to n. A candidate is the ceiling of an x whose
 * density is 1 up to 1, and x^-exponent from there to n. That accepts at least 79% of them.
 */
export function zipf(options: ZipfOptions): Distribution {
  const { n, exponent } = checkOptions("zipf", options, ["n", "exponent"]);
  checkNumber("zipf", "n", n, SIZE);
  checkNumber("zipf", "exponent", exponent, NON_NEGATIVE);
  const power = 1 - exponent;
  const area = 1 + (power === 0 ? log(n) : expm1(power * log(n)) / power);
  const law = rejectingLaw(
    integersIn(1, n),
    [uniformSampler, standardExponential()],
    (u: number, allowance: number): number => {
      const beyond = -1 + area * u;
      if (beyond < 0) return 1;
      // log x is log1p(power * beyond) / power, with the sum's rounding put back.
      const term = power * beyond;
      const sum = Math.max(1 + term, LEAST_NORMAL);
      const logX = power === 0 ? beyond : (log(sum) + (term - (sum - 1)) / sum) / power;
      const k = Math.floor(exp(logX)) + 1;
      return n < k || allowance < exponent * (log(k) - logX) ? NaN : k;
    },
    (u: Step, allowance: Step): Value => {
      const beyond = v.affine(-1, area, u);
      let logX = beyond;
      if (power !== 0) {
        const term = v.mul(power, beyond);
        const sum = v.greater(v.add(1, term), LEAST_NORMAL);
        logX = v.div(v.add(v.log(sum), v.div(v.sub(term, v.sub(sum, 1)), sum)), power);
      }
      const k = v.add(v.floor(v.exp(logX)), 1);
      const accepted = v.ifBelow(allowance, v.mul(exponent, v.sub(v.log(k), logX)), NaN, k);
      return v.ifBelow(beyond, 0, 1, v.ifBelow(n, k, NaN, accepted));
    },
  );
  return distribution("zipf", { n, exponent }, law);
}
