import type { Tails } from "./special.js";
import { between, type Moments, momentsFrom, type Numbers, placed, type Theory, tailsOfHazard } from "./theory.js";

type Curve = (x: number) => number;

/** A form that is symmetric about 0, from its density, its lower tail and that tail's inverse. */
function symmetric(
  { location, scale }: Numbers,
  density: Curve,
  tail: Curve,
  inverse: Curve,
  moments: Moments,
): Theory {
  return placed(
    location,
    scale,
    between(-Infinity, Infinity, {
      density: (x: number): number => density(-Math.abs(x)),
      tails: (x: number): Tails => (x < 0 ? [tail(x), 1 - tail(x)] : [1 - tail(-x), tail(-x)]),
      quantile: (p: number): number => (p <= 0.5 ? inverse(p) : -inverse(1 - p)),
      moments: (): Moments => moments,
    }),
  );
}

export function cauchy(parameters: Numbers): Theory {
  return symmetric(
    parameters,
    (x: number): number => 1 / (Math.PI * (1 + x * x)),
    (x: number): number => Math.atan2(1, -x) / Math.PI,
    (p: number): number => (p < 0.25 ? -1 / Math.tan(Math.PI * p) : Math.tan(Math.PI * (p - 0.5))),
    momentsFrom(NaN, NaN, NaN, NaN),
  );
}

export function logistic(parameters: Numbers): Theory {
  return symmetric(
    parameters,
    (x: number): number => Math.exp(x) / (1 + Math.exp(x)) ** 2,
    (x: number): number => Math.exp(x) / (1 + Math.exp(x)),
    (p: number): number => (p < 0.25 ? Math.log(p / (1 - p)) : 2 * Math.atanh(2 * p - 1)),
    momentsFrom(0, Math.PI ** 2 / 3, 0, 4.2),
  );
}

export function laplace(parameters: Numbers): Theory {
  const halfExp = (x: number): number => Math.exp(x) / 2;
  return symmetric(parameters, halfExp, halfExp, (p: number): number => Math.log(2 * p), momentsFrom(0, 2, 0, 6));
}

export function gumbel({ location, scale }: Numbers): Theory {
  return placed(
    location,
    scale,
    between(-Infinity, Infinity, {
      density: (x: number): number => Math.exp(-x - Math.exp(-x)),
      tails: (x: number): Tails => tailsOfHazard(Math.exp(-x)).reverse() as Tails,
      quantile: (p: number): number => -Math.log(-Math.log(p)),
      moments: (): Moments => momentsFrom(0.5772156649015329, Math.PI ** 2 / 6, 1.1395470994046488, 5.4),
    }),
  );
}
