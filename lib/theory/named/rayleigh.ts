import { lazy } from "../../lazy.js";
import { exp } from "../../math/elementary.js";
import type { Value } from "../../plan/plan.js";
import * as v from "../../plan/steps.js";
import { between, type Numbers, placed, type Tails, type Theory, tailsOfHazard } from "../forms.js";
import { transformed } from "../quantile/inverse.js";
import { exponentialInverse } from "../quantile/standard.js";
import { type Moments, momentsFromCentral } from "../special/moments.js";

const standard: () => Theory = /* @__PURE__ */ lazy((): Theory => {
  const { PI } = Math;
  const mean = Math.sqrt(PI / 2);
  return between(0, Infinity, {
    density: (x: number): number => x * exp((-x * x) / 2),
    tails: (x: number): Tails => tailsOfHazard((x * x) / 2),
    inverse: transformed(
      exponentialInverse(),
      (e: number): number => Math.sqrt(2 * e),
      (e: Value): Value => v.sqrt(v.mul(2, e)),
    ),
    moments: (): Moments => momentsFromCentral(mean, 1, 2 - PI / 2, mean * (PI - 3), 8 - 0.75 * PI * PI),
  });
});

export function rayleigh({ scale }: Numbers): Theory {
  return placed(0, scale, standard());
}
