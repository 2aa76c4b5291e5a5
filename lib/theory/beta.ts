import { densityAtZero } from "./gamma.js";
import { betaKernel, incompleteBeta, type Tails } from "./special.js";
import { between, type Moments, type Numbers, type Theory } from "./theory.js";

/** A beta stretched over [min, max]. Each end's distance is taken apart, so that both tails keep their digits. */
export function stretchedBeta(a: number, b: number, min: number, max: number): Theory {
  const width = max - min;
  const n = a + b;
  return between(min, max, {
    density(place: number): number {
      const [x, y] = [(place - min) / width, (max - place) / width];
      return (x === 0 ? densityAtZero(a, b) : y === 0 ? densityAtZero(b, a) : betaKernel(a, b, x, y) / x / y) / width;
    },
    tails: (place: number): Tails => incompleteBeta(a, b, (place - min) / width, (max - place) / width),
    quantile: (p: number): number | undefined => (p === 0.5 && a === b ? min + width / 2 : undefined),
    moments(): Moments {
      const [spread, tilt] = [(a / n) * (b / n), (b - a) / n];
      return {
        mean: min + width * (a / n),
        sd: width * Math.sqrt(spread / (n + 1)),
        skewness: (2 * tilt * Math.sqrt(n + 1)) / ((n + 2) * Math.sqrt(spread)),
        kurtosis: 3 + (6 * (((tilt * tilt) / spread) * ((n + 1) / (n + 2)) - 1)) / (n + 3),
      };
    },
  });
}

export function beta(parameters: Numbers): Theory {
  return stretchedBeta(parameters.alpha, parameters.beta, 0, 1);
}
