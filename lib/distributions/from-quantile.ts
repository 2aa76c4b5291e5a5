import { checkFunction, checkNumber, FINITE } from "../checks.js";
import { openUniform } from "../engines/words.js";
import type { Source } from "../samplers/source.js";
import { type Distribution, distribution } from "./distribution.js";
import { Law, REAL_LINE } from "./law.js";

/** The distribution with your `quantile` function, by inverse-transform sampling. Its argument is never 0 or 1. */
export function fromQuantile(quantile: (p: number) => number): Distribution {
  checkFunction("fromQuantile", "quantile", quantile);
  const draw = (source: Source, channel: number): number => {
    const p = openUniform(source.words(channel, 0));
    const x = quantile(p);
    return Number.isFinite(x) ? x : checkNumber("fromQuantile", `quantile(${p})`, x, FINITE);
  };
  return distribution("fromQuantile", {}, new Law({ kind: "user", range: REAL_LINE, draw }));
}
