import { fromQuantiles } from "../../distributions/by-quantiles.js";
import { lazy } from "../../lazy.js";
import { between, type Cut, massBetween, type Numbers, placed, type Theory } from "../forms.js";
import { normalInverse } from "../quantile/standard.js";
import { normalDensity, normalTails } from "../special/gamma.js";
import { type Moments, momentsFrom } from "../special/moments.js";
import { planNormalDensity } from "../special/steps.js";
import { type Tails, tailsOfEven } from "../special/tails.js";
import { truncatedNormal } from "./truncated-normal.js";

export const standardNormalTheory: () => Theory = /* @__PURE__ */ lazy((): Theory => {
  const { beyond, steps } = normalTails();
  return between(-Infinity, Infinity, {
    density: normalDensity,
    tails: (z: number): Tails => tailsOfEven(z, beyond(z)),
    densitySteps: planNormalDensity,
    signedTailSteps: steps,
    inverse: normalInverse(),
    moments: (): Moments => momentsFrom(0, 1, 0, 3),
  });
});

export function normal(given: Numbers): Theory {
  const [mean, sd] = "high" in given ? fromQuantiles(given, false) : [given.mean, given.sd];
  const cut = (min: number, max: number): Cut => ({
    theory: truncatedNormal({ mean, sd, min, max }),
    mass: massBetween(theory, min, max),
  });
  const theory: Theory = placed(mean, sd, standardNormalTheory(), cut);
  return theory;
}
