import { scaledExp } from "../samplers/scaled-exp.js";
import { densityAtZero } from "./gamma.js";
import { evenNodes, pointsOf } from "./quadrature.js";
import { logGamma, type Tails } from "./special.js";
import {
  between,
  type Moments,
  momentsFromRaw,
  type Numbers,
  type Theory,
  tailsOfHazard,
  weightedMoments,
} from "./theory.js";

/** Above this shape the raw moments cancel, so those of the logarithm's spread are integrated. */
const NARROW = 4;

function standardMoments(shape: number): Moments {
  if (shape <= NARROW) return momentsFromRaw((order: number): number => Math.exp(logGamma(1 + order / shape)));
  const [logs, masses] = pointsOf((g: number): number => Math.exp(g - Math.exp(g)), evenNodes(-70, 5));
  const moments = weightedMoments(
    logs.map((g: number): number => Math.expm1(g / shape)),
    masses,
  );
  return { ...moments, mean: 1 + moments.mean };
}

export function weibull({ shape, scale }: Numbers): Theory {
  // In logarithms where x / scale alone is beyond float64.
  const hazard = (x: number): number =>
    x / scale > 1e-300 && x / scale < 1e300 ? (x / scale) ** shape : Math.exp(shape * (Math.log(x) - Math.log(scale)));
  return between(0, Infinity, {
    density: (x: number): number =>
      x === 0 ? densityAtZero(shape, 1 / scale) : (shape * Math.min(hazard(x), 1e300) * Math.exp(-hazard(x))) / x || 0,
    tails: (x: number): Tails => tailsOfHazard(hazard(x)),
    quantile: (p: number): number => scaledExp(scale, Math.log(-Math.log1p(-p)) / shape),
    moments(): Moments {
      const standard = standardMoments(shape);
      return { ...standard, mean: scale * standard.mean, sd: scale * standard.sd };
    },
  });
}
