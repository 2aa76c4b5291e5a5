import { lazy } from "../../lazy.js";
import { exp, log } from "../../math/elementary.js";
import { log1p } from "../../math/power.js";
import { tan } from "../../math/trigonometry.js";
import { between, type Moments, momentsFrom, type Numbers, placed, type Theory, tailsOfHazard } from "../forms.js";
import { type Breaks, listed } from "../quantile/breaks.js";
import { tabledFormula } from "../quantile/inverse.js";
import { evenInverse } from "../quantile/standard.js";
import type { Height } from "../special/gauss.js";
import { type Tails, tailsOfEven } from "../special/tails.js";

/** The theories of a standard form, which is made when the first is. */
function family(standard: () => Theory): (parameters: Numbers) => Theory {
  const form = lazy(standard);
  return ({ location, scale }: Numbers): Theory => placed(location, scale, form());
}

/** A form that is symmetric about 0, from its density and its tail at a distance, and its lower quantiles. */
function even(density: Height, tail: Height, lower: Height, moments: Moments, more?: Partial<Theory>): Theory {
  return between(-Infinity, Infinity, {
    density: (x: number): number => density(Math.abs(x)),
    tails: (x: number): Tails => tailsOfEven(x, tail(Math.abs(x))),
    start: (): [number, number] => [0, 1],
    inverse: evenInverse(lower),
    moments: (): Moments => moments,
    ...more,
  });
}

/** For x from 0 to 1: a rough angle, and the series for the small one that is left. */
function arctangent(x: number): number {
  const rough = x / (1 + 0.28 * x * x);
  const rest = (x - tan(rough)) / (1 + x * tan(rough));
  const square = rest * rest;
  return rough + rest * (1 - square * (1 / 3 - square * (1 / 5 - square / 7)));
}

export const cauchy: (parameters: Numbers) => Theory = /* @__PURE__ */ family(
  (): Theory =>
    even(
      (x: number): number => 1 / (Math.PI * (1 + x * x)),
      (x: number): number => (x > 1 ? arctangent(1 / x) / Math.PI : 0.5 - arctangent(x) / Math.PI),
      (p: number): number => (p < 0.25 ? -1 / tan(Math.PI * p) : tan(Math.PI * (p - 0.5))),
      momentsFrom(NaN, NaN, NaN, NaN),
      { tailPower: 1 },
    ),
);

export const logistic: (parameters: Numbers) => Theory = /* @__PURE__ */ family((): Theory => {
  const tail = (x: number): number => exp(-x) / (1 + exp(-x));
  return even(
    (x: number): number => tail(x) * (1 - tail(x)),
    tail,
    (p: number): number => (p < 0.25 ? log(p / (1 - p)) : log1p((2 * p - 1) / (1 - p))),
    momentsFrom(0, (Math.PI * Math.PI) / 3, 0, 4.2),
  );
});

export const laplace: (parameters: Numbers) => Theory = /* @__PURE__ */ family((): Theory => {
  const tail = (x: number): number => exp(-x) / 2;
  return even(tail, tail, (p: number): number => log(2 * p), momentsFrom(0, 2, 0, 6), {
    breaks: (): Breaks => [listed([0])],
  });
});

export const gumbel: (parameters: Numbers) => Theory = /* @__PURE__ */ family(
  (): Theory =>
    between(-Infinity, Infinity, {
      density: (x: number): number => exp(-x - exp(-x)),
      tails: (x: number): Tails => tailsOfHazard(exp(-x)).reverse() as Tails,
      inverse: tabledFormula(
        (probability: number): number => -log(probability > 0 ? -log(probability) : -log1p(probability)),
      ),
      moments: (): Moments => momentsFrom(0.5772156649015329, (Math.PI * Math.PI) / 6, 1.1395470994046488, 5.4),
    }),
);
