import { FINITE, NON_NEGATIVE } from "../checks.js";
import { sin } from "../math/trigonometry.js";
import { type Plan, retryFrom, type Step, sampleWhere, type Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import type { Source } from "../samplers/source.js";
import { standardExponential, standardNormal } from "../samplers/ziggurat.js";
import { checkRules, type Family, type Maker, makerOf } from "./family.js";
import { type Range, realsIn } from "./law.js";

/** The options of `vonMises`. */
export interface VonMisesOptions {
  /** The mean direction, in radians. Default 0. */
  readonly mu?: number;
  /** The concentration: 0 is uniform, and a large one gives an sd of about 1 / sqrt(kappa). */
  readonly kappa: number;
}

/** Below this, a uniform candidate is accepted more often than a normal one. */
const FLAT = 0.4;

/**
 * For half the angle, h, the density is exp(-2 kappa sin² h), and |sin h| >= 2 |h| / π gives a normal envelope. Either
 * envelope accepts at least 63% of its candidates. The first candidate has the draw's channel, and all else the next.
 */
export const VON_MISES: Family = {
  name: "vonMises",
  parameters: [
    { name: "mu", rule: FINITE, byDefault: 0 },
    { name: "kappa", rule: NON_NEGATIVE },
  ],
  check(mu: number, kappa: number): void {
    if (!(Number.isFinite(mu) && Number.isFinite(kappa) && kappa >= 0)) checkRules(VON_MISES, mu, kappa);
  },
  range: (mu: number): Range => realsIn(mu - Math.PI, mu + Math.PI),
  draw(source: Source, channel: number, mu: number, kappa: number): number {
    const isFlat = kappa < FLAT;
    const root = Math.sqrt(kappa);
    let candidate = isFlat ? source.uniform(channel) : source.normal(channel);
    for (
      const words = source.words(channel + 1, 0);
      ;
      candidate = isFlat ? words.uniform() : standardNormal().draw(words)
    ) {
      const half = isFlat ? -Math.PI / 2 + Math.PI * candidate : (Math.PI / 4 / root) * candidate;
      const slack = standardExponential().draw(words) + (isFlat ? 0 : 0.5 * (candidate * candidate));
      const sine = root * sin(half);
      if (slack >= 2 * (sine * sine) && Math.abs(half) <= Math.PI / 2) return mu + 2 * half;
    }
  },
  steps(plan: Plan, channel: number, mu: Value, kappa: Value): Value {
    retryFrom(plan, channel + 1);
    const isFlat = v.when(
      kappa,
      FLAT,
      (): Value => 1,
      (): Value => 0,
    );
    const uniform = sampleWhere(plan, isFlat, uniformSampler, channel);
    const normal = sampleWhere(plan, v.sub(1, isFlat), standardNormal(), channel);
    const allowance = plan.sample(standardExponential(), channel + 1);
    const root = v.sqrt(kappa);
    const half = v.ifBelow(
      0,
      isFlat,
      v.affine(-Math.PI / 2, Math.PI, uniform),
      v.mul(v.div(Math.PI / 4, root), normal),
    );
    const slack = isFlat === 1 ? allowance : v.affine(allowance, v.affine(0.5, -0.5, isFlat), v.mul(normal, normal));
    const sine = v.mul(root, v.sin(half as Step));
    const x = v.ifBelow(slack, v.mul(2, v.mul(sine, sine)), NaN, v.affine(mu, 2, half));
    return isFlat === 1 ? x : v.ifBelow(Math.PI / 2, v.abs(half), NaN, x);
  },
};

/**
 * The von Mises distribution of angles within π of `mu` (default 0), with a density proportional to exp(`kappa` cos(x
 * - mu)).
 */
export const vonMises: Maker<VonMisesOptions> = /* @__PURE__ */ makerOf(VON_MISES);
