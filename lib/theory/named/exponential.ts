import { lazy } from "../../lazy.js";
import { exp } from "../../math/elementary.js";
import { between, constant, type Numbers, placed, type Theory, tailsOfHazard } from "../forms.js";
import { exponentialInverse } from "../quantile/standard.js";
import { type Moments, momentsFrom } from "../special/moments.js";

const standard: () => Theory = /* @__PURE__ */ lazy(
  (): Theory =>
    between(0, Infinity, {
      density: (x: number): number => exp(-x),
      tails: tailsOfHazard,
      inverse: exponentialInverse(),
      moments: (): Moments => momentsFrom(1, 1, 2, 9),
    }),
);

export function exponential({ rate }: Numbers): Theory {
  return rate === 0 ? constant(Infinity) : placed(0, 1 / rate, standard());
}
