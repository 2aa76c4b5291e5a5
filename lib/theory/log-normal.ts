import { logarithmOf } from "../distributions/log-normal.js";
import { exp } from "../math/elementary.js";
import { normalQuantile } from "../math/normal-quantile.js";
import { STANDARD_NORMAL } from "./normal.js";
import type { Tails } from "./special.js";
import { between, constant, type Moments, type Numbers, type Theory } from "./theory.js";

export function logNormal(parameters: Numbers): Theory {
  const [mu, sigma] =
    "mean" in parameters ? logarithmOf(parameters.mean, parameters.sd) : [parameters.mu, parameters.sigma];
  if (sigma === 0) return constant(exp(mu));
  const standard = (x: number): number => (Math.log(x) - mu) / sigma;
  return between(0, Infinity, {
    density: (x: number): number =>
      x === 0 ? 0 : Math.exp(-0.5 * standard(x) ** 2 - Math.log(x)) / (sigma * Math.sqrt(2 * Math.PI)),
    tails: (x: number): Tails => STANDARD_NORMAL.tails(standard(x)),
    quantile: (p: number): number => Math.exp(mu + sigma * normalQuantile(p)),
    moments(): Moments {
      const excess = Math.expm1(sigma * sigma);
      const mean = Math.exp(mu + (sigma * sigma) / 2);
      const w = excess + 1;
      return {
        mean,
        sd: mean * Math.sqrt(excess),
        skewness: (w + 2) * Math.sqrt(excess),
        kurtosis: w * w * (w * w + 2 * w + 3) - 3,
      };
    },
  });
}
