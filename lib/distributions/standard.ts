/** The laws behind `rng.random()`, `uint32()`, `normal()` and `exponential()`. */
import { checkNumber, FINITE, NON_NEGATIVE } from "../checks.js";
import type { Source } from "../engines/source.js";
import { Plan } from "../samplers/plan.js";
import { lazy, uniformSampler } from "../samplers/sampler.js";
import { standardExponential, standardNormal } from "../samplers/ziggurat.js";
import { HALF_LINE, type Law, PlannedLaw, REAL_LINE } from "./distribution.js";

export const uniformLaw: () => PlannedLaw = /* @__PURE__ */ lazy(
  (): PlannedLaw => new PlannedLaw(new Plan(uniformSampler), HALF_LINE, "uniform"),
);
export const normalLaw: () => PlannedLaw = /* @__PURE__ */ lazy(
  (): PlannedLaw => new PlannedLaw(new Plan(standardNormal()), REAL_LINE, "normal"),
);
export const exponentialLaw: () => PlannedLaw = /* @__PURE__ */ lazy(
  (): PlannedLaw => new PlannedLaw(new Plan(standardExponential()), HALF_LINE, "exponential"),
);

export const UINT32_LAW: Law = { range: HALF_LINE, draw: (source: Source): number => source.next32() >>> 0 };

/** Small enough for V8 to inline, and to drop for constant arguments. */
export function checkNormal(mean: number, sd: number): void {
  if (!(Number.isFinite(mean) && Number.isFinite(sd) && sd >= 0)) refuseNormal(mean, sd);
}

function refuseNormal(mean: unknown, sd: unknown): void {
  checkNumber("normal", "mean", mean, FINITE);
  checkNumber("normal", "sd", sd, NON_NEGATIVE);
}
