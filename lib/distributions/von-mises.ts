import { checkNumber, checkOptions, FINITE, NON_NEGATIVE } from "../checks.js";
import { sin } from "../math/trigonometry.js";
import type { Step, Value } from "../plan/plan.js";
import { uniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { standardExponential, standardNormal } from "../samplers/ziggurat.js";
import { type Distribution, distribution } from "./distribution.js";
import { realsIn, rejectingLaw } from "./law.js";

export interface VonMisesOptions {
  /** The mean direction, in radians. Default 0. */
  readonly mu?: number;
  /** The concentration: 0 is uniform, and a large one gives an sd of about 1 / sqrt(kappa). */
  readonly kappa: number;
}

/** Below this, a uniform candidate is accepted more often than a normal one. */
const FLAT = 0.4;

/**
 * The von Mises distribution: density proportional to exp(kappa cos(x - mu)), from mu - π to mu + π.
 * For half the angle, h, that is exp(-2 kappa sin² h), and |sin h| >= 2 |h| / π gives a normal envelope.
 * Either envelope accepts at least 63% of its candidates.
 */
export function vonMises(options: VonMisesOptions): Distribution {
  const { mu = 0, kappa } = checkOptions("vonMises", options, ["mu", "kappa"]);
  checkNumber("vonMises", "mu", mu, FINITE);
  checkNumber("vonMises", "kappa", kappa, NON_NEGATIVE);
  const isFlat = kappa < FLAT;
  const root = Math.sqrt(kappa);
  const [offset, spread] = isFlat ? [-Math.PI / 2, Math.PI] : [0, Math.PI / 4 / root];
  const law = rejectingLaw(
    realsIn(mu - Math.PI, mu + Math.PI),
    [isFlat ? uniformSampler : standardNormal(), standardExponential()],
    (candidate: number, allowance: number): number => {
      const half = offset + spread * candidate;
      const sine = root * sin(half);
      const slack = isFlat ? allowance : allowance + 0.5 * (candidate * candidate);
      return slack < 2 * (sine * sine) || half < -Math.PI / 2 || Math.PI / 2 < half ? NaN : mu + 2 * half;
    },
    (candidate: Step, allowance: Step): Value => {
      const half = v.affine(offset, spread, candidate) as Step;
      const sine = v.mul(root, v.sin(half));
      const slack = isFlat ? allowance : v.affine(allowance, 0.5, v.mul(candidate, candidate));
      const x = v.ifBelow(slack, v.mul(2, v.mul(sine, sine)), NaN, v.affine(mu, 2, half));
      return isFlat ? x : v.ifBelow(half, -Math.PI / 2, NaN, v.ifBelow(Math.PI / 2, half, NaN, x));
    },
  );
  return distribution("vonMises", { mu, kappa }, law);
}
