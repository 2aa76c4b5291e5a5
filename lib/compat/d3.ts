/** d3-random 3's eighteen functions, with its signatures, defaults and coercions. */

import { checkFunction } from "../checks.js";
import { TWO_32 } from "../math/bits.js";
import { exp, log } from "../math/elementary.js";
import { log1p } from "../math/power.js";
import { tan } from "../math/trigonometry.js";
import { type Draw, OwnVariates, SourceVariates, shared } from "./d3-variates.js";

type Optional = number | null | undefined;

/** Makes draws from parameters; `source` gives the same function on your own uniforms. */
interface Factory<Parameters extends unknown[]> {
  (...parameters: Parameters): Draw;
  source(source: () => number): Factory<Parameters>;
}

function factory<Parameters extends unknown[]>(
  make: (variates: SourceVariates, ...parameters: Parameters) => Draw,
  variates: SourceVariates = new OwnVariates(),
): Factory<Parameters> {
  return Object.assign((...parameters: Parameters): Draw => make(variates, ...parameters), {
    source: (source: () => number): Factory<Parameters> =>
      factory(make, new SourceVariates(checkFunction("topfloor/d3", "source", source))),
  });
}

function checkProbability(owner: string, p: number): number {
  if (p < 0 || p > 1) throw new RangeError(`${owner}: invalid p: it must be from 0 to 1, got ${p}`);
  return Number(p);
}

/** location + scale * standard(), with d3's defaults for both. */
function placed(location: Optional, scale: Optional, standard: Draw): Draw {
  const [offset, factor] = [Number(location ?? 0), Number(scale ?? 1)];
  return (): number => offset + factor * standard();
}

function irwinHall({ uniform }: SourceVariates, n: number): Draw {
  if (n <= 0) return (): number => 0;
  const whole = Math.ceil(n) - 1;
  return (): number => {
    let sum = 0;
    for (let i = 0; i < whole; i++) sum += uniform();
    return sum + (n - whole) * uniform();
  };
}

function normal(variates: SourceVariates, mu?: Optional, sigma?: Optional): Draw {
  return variates.normal(Number(mu ?? 0), Number(sigma ?? 1));
}

/**
 * As in d3-random: `randomUniform(min = 0, max = 1)` or `randomUniform(max)` returns a function that draws uniform
 * values.
 */
export const randomUniform: Factory<[min?: Optional, max?: Optional]> = /* @__PURE__ */ factory(
  ({ uniform }: SourceVariates, ...ends: [Optional?, Optional?]): Draw => {
    const [min, max] = ends.length === 1 ? [0, Number(ends[0] ?? 0)] : [Number(ends[0] ?? 0), Number(ends[1] ?? 1)];
    return (): number => min + (max - min) * uniform();
  },
);

/** As in d3-random: `randomInt(min, max)` or `randomInt(max)` returns a function that draws integers below `max`. */
export const randomInt: Factory<[min: number, max?: number]> = /* @__PURE__ */ factory(
  ({ uniform }: SourceVariates, ...ends: [number, number?]): Draw => {
    const [min, max] = (ends.length < 2 ? [0, ends[0]] : ends).map((end: number | undefined): number =>
      Math.floor(Number(end)),
    );
    return (): number => Math.floor(min + (max - min) * uniform());
  },
);

/** As in d3-random: `randomNormal(mu = 0, sigma = 1)` returns a function that draws normal values. */
export const randomNormal: Factory<[mu?: Optional, sigma?: Optional]> = /* @__PURE__ */ factory(normal);

/** As in d3-random: `randomLogNormal(mu = 0, sigma = 1)` returns a function that draws log-normal values. */
export const randomLogNormal: Factory<[mu?: Optional, sigma?: Optional]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, mu?: Optional, sigma?: Optional): Draw => {
    const logarithm = normal(variates, mu, sigma);
    return (): number => exp(logarithm());
  },
);

/** As in d3-random: `randomIrwinHall(n)` returns a function that draws the sum of `n` uniform values. */
export const randomIrwinHall: Factory<[n: number]> = /* @__PURE__ */ factory(irwinHall);

/** As in d3-random: `randomBates(n)` returns a function that draws the mean of `n` uniform values. */
export const randomBates: Factory<[n: number]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, n: number): Draw => {
    const sum = irwinHall(variates, n);
    return Number(n) === 0 ? variates.uniform : (): number => sum() / n;
  },
);

/** As in d3-random: `randomExponential(lambda)` returns a function that draws exponential values with that rate. */
export const randomExponential: Factory<[lambda: number]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, lambda: number): Draw =>
    (): number =>
      variates.exponential() / lambda,
);

/** As in d3-random: `randomPareto(alpha)` returns a function that draws Pareto values from 1 upwards. */
export const randomPareto: Factory<[alpha: number]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, alpha: number): Draw => {
    if (alpha < 0) throw new RangeError(`randomPareto: invalid alpha: it must be >= 0, got ${alpha}`);
    return (): number => exp(variates.exponential() / alpha);
  },
);

/** As in d3-random: `randomBernoulli(p)` returns a function that gives 1 with probability `p`, and otherwise 0. */
export const randomBernoulli: Factory<[p: number]> = /* @__PURE__ */ factory(
  ({ uniform }: SourceVariates, p: number): Draw => {
    const probability = checkProbability("randomBernoulli", p);
    return (): number => Math.floor(probability + uniform());
  },
);

/** As in d3-random: `randomGeometric(p)` returns a function that draws the number of trials until a success. */
export const randomGeometric: Factory<[p: number]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, p: number): Draw => {
    const rate = -log1p(-checkProbability("randomGeometric", p));
    if (rate === 0 || rate === Infinity) return (): number => 1 + 1 / Math.abs(rate);
    return (): number => 1 + Math.floor(variates.exponential() / rate);
  },
);

/** As in d3-random: `randomBinomial(n, p)` returns a function that draws the number of successes in `n` trials. */
export const randomBinomial: Factory<[n: number, p: number]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, n: number, p: number): Draw => {
    if (p <= 0 || p >= 1) return (): number => (p >= 1 ? Number(n) : 0);
    return variates.binomial(Number(n), Number(p));
  },
);

/** As in d3-random: `randomGamma(k, theta = 1)` returns a function that draws gamma values of that shape and scale. */
export const randomGamma: Factory<[k: number, theta?: Optional]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, k: number, theta?: Optional): Draw => placed(0, theta, variates.gamma(Number(k))),
);

/** As in d3-random: `randomBeta(alpha, beta)` returns a function that draws beta values. */
export const randomBeta: Factory<[alpha: number, beta: number]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, alpha: number, beta: number): Draw => variates.beta(Number(alpha), Number(beta)),
);

/**
 * As in d3-random: `randomWeibull(k, a = 0, b = 1)` returns a function that draws Weibull values for k > 0, Gumbel
 * values for k = 0, and Fréchet values for k < 0. `a` is the location and `b` the scale.
 */
export const randomWeibull: Factory<[k: number, a?: Optional, b?: Optional]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, k: number, a?: Optional, b?: Optional): Draw =>
    placed(
      a,
      b,
      Number(k) === 0 ? (): number => -log(variates.exponential()) : (): number => exp(log(variates.exponential()) / k),
    ),
);

/**
 * As in d3-random: `randomCauchy(a = 0, b = 1)` returns a function that draws Cauchy values of that location and
 * scale.
 */
export const randomCauchy: Factory<[a?: Optional, b?: Optional]> = /* @__PURE__ */ factory(
  ({ uniform }: SourceVariates, a?: Optional, b?: Optional): Draw =>
    placed(a, b, (): number => tan(Math.PI * uniform())),
);

/**
 * As in d3-random: `randomLogistic(a = 0, b = 1)` returns a function that draws logistic values of that location and
 * scale.
 */
export const randomLogistic: Factory<[a?: Optional, b?: Optional]> = /* @__PURE__ */ factory(
  ({ uniform }: SourceVariates, a?: Optional, b?: Optional): Draw =>
    placed(a, b, (): number => {
      const u = uniform();
      return log(u / (1 - u));
    }),
);

/** As in d3-random: `randomPoisson(lambda)` returns a function that draws Poisson counts with that mean. */
export const randomPoisson: Factory<[lambda: number]> = /* @__PURE__ */ factory(
  (variates: SourceVariates, lambda: number): Draw => variates.poisson(Number(lambda)),
);

/**
 * d3's seeded source of uniform values, a linear congruential generator. `seed` is a number in [0, 1) or an integer.
 */
export function randomLcg(seed: number = shared().random()): Draw {
  let x = (seed >= 0 && seed < 1 ? seed * TWO_32 : Math.abs(seed)) >>> 0;
  return (): number => {
    x = (Math.imul(x, 1664525) + 1013904223) >>> 0;
    return x / TWO_32;
  };
}
