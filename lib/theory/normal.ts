import { normalQuantile } from "../math/normal-quantile.js";
import { normalCdf, normalDensity, type Tails } from "./special.js";
import { between, type Moments, momentsFrom, type Numbers, placed, type Theory } from "./theory.js";

export const STANDARD_NORMAL: Theory = /* @__PURE__ */ between(-Infinity, Infinity, {
  density: normalDensity,
  tails: (z: number): Tails => [normalCdf(z), normalCdf(-z)],
  quantile: normalQuantile,
  moments: (): Moments => momentsFrom(0, 1, 0, 3),
});

export function normal({ mean, sd }: Numbers): Theory {
  return placed(mean, sd, STANDARD_NORMAL);
}
