import { checkFunction, checkNumber, FINITE } from "../checks.js";
import { openUniform, type Source } from "../engines/source.js";
import { type Distribution, distribution, REAL_LINE } from "./distribution.js";

/** Inverse-transform sampling: `quantile` of a uniform that is never 0 or 1. */
export function fromQuantile(quantile: (p: number) => number): Distribution {
  checkFunction("fromQuantile", "quantile", quantile);
  const draw = (source: Source): number => {
    const p = openUniform(source);
    const x = quantile(p);
    return Number.isFinite(x) ? x : checkNumber("fromQuantile", `quantile(${p})`, x, FINITE);
  };
  return distribution("fromQuantile", { quantile }, { range: REAL_LINE, callsUser: true, draw });
}
