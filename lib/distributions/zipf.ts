import { integerIn, NON_NEGATIVE } from "../checks.js";
import { LEAST_NORMAL } from "../math/bits.js";
import { exp, log } from "../math/elementary.js";
import { expm1 } from "../math/power.js";
import { type Plan, retryFrom, type Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { standardExponential } from "../samplers/ziggurat.js";
import { checkRules, type Family, type Maker, makerOf, type Prepared } from "./family.js";
import { integersIn, type Range } from "./law.js";

/** The options of `zipf`. */
export interface ZipfOptions {
  /** The largest value. */
  readonly n: number;
  /** 0 makes all values equally likely. */
  readonly exponent: number;
}

/** The area under the envelope, whose height is 1 up to 1, and x^-exponent from there to n. */
function areaOf(n: number, exponent: number): number {
  const power = 1 - exponent;
  return 1 + (power === 0 ? log(n) : expm1(power * log(n)) / power);
}

/**
 * A candidate is the ceiling of an x under the envelope, which accepts at least 79% of them. The first has the draw's
 * channel, and all else the next.
 */
function drawUnder(source: Source, channel: number, n: number, exponent: number, area: number): number {
  const power = 1 - exponent;
  let u = source.uniform(channel);
  for (const words = source.words(channel + 1, 0); ; u = words.uniform()) {
    const allowance = standardExponential().draw(words);
    const beyond = -1 + area * u;
    if (beyond < 0) return 1;
    // log x is log1p(power * beyond) / power, with the sum's rounding put back.
    const term = power * beyond;
    const sum = Math.max(1 + term, LEAST_NORMAL);
    const logX = power === 0 ? beyond : (log(sum) + (term - (sum - 1)) / sum) / power;
    const k = Math.floor(exp(logX)) + 1;
    if (!(n < k || allowance < exponent * (log(k) - logX))) return k;
  }
}

export const ZIPF: Family = {
  name: "zipf",
  parameters: [
    { name: "n", rule: /* @__PURE__ */ integerIn(1, 1e12) },
    { name: "exponent", rule: NON_NEGATIVE },
  ],
  check(n: number, exponent: number): void {
    if (!(Number.isInteger(n) && n >= 1 && n <= 1e12 && Number.isFinite(exponent) && exponent >= 0))
      checkRules(ZIPF, n, exponent);
  },
  range: (n: number): Range => integersIn(1, n),
  draw: (source: Source, channel: number, n: number, exponent: number): number =>
    drawUnder(source, channel, n, exponent, areaOf(n, exponent)),
  steps(plan: Plan, channel: number, n: Value, exponent: Value): Value {
    retryFrom(plan, channel + 1);
    const u = plan.sample(uniformSampler, channel);
    const allowance = plan.sample(standardExponential(), channel + 1);
    const power = v.sub(1, exponent);
    const size = v.abs(power);
    const overPower = (top: () => Value, limit: Value): Value =>
      v.when(
        0,
        size,
        (): Value => v.div(top(), power),
        (): Value => limit,
      );
    const logN = v.log(n);
    const area = v.add(
      1,
      overPower((): Value => v.expm1(v.mul(power, logN)), logN),
    );
    const beyond = v.affine(-1, area, u);
    const logX = overPower((): Value => {
      const term = v.mul(power, beyond);
      const sum = v.greater(v.add(1, term), LEAST_NORMAL);
      return v.add(v.log(sum), v.div(v.sub(term, v.sub(sum, 1)), sum));
    }, beyond);
    const k = v.add(v.floor(v.exp(logX)), 1);
    const accepted = v.ifBelow(allowance, v.mul(exponent, v.sub(v.log(k), logX)), NaN, k);
    return v.ifBelow(beyond, 0, 1, v.ifBelow(n, k, NaN, accepted));
  },
  prepare(n: number, exponent: number): Prepared {
    const area = areaOf(n, exponent);
    return { draw: (source: Source, channel: number): number => drawUnder(source, channel, n, exponent, area) };
  },
};

/** Zipf's distribution of the integers k from 1 to `n`, with P(k) proportional to k ^ -`exponent`. */
export const zipf: Maker<ZipfOptions> = /* @__PURE__ */ makerOf(ZIPF);
