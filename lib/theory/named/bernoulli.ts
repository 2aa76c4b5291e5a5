import { counts, type Tails } from "../forms.js";
import { continuityOf } from "../quantile/continuity.js";
import { NO_CONTEXT, type Numbers, type Theory } from "../theory.js";
import { binomial } from "./binomial.js";

export function bernoulli({ p }: Numbers): Theory {
  return counts(Math.floor(p), Math.ceil(p), {
    density: (k: number): number => (k === 1 ? p : 1 - p),
    tails: (): Tails => [1 - p, p],
    continuity: continuityOf("integer", true),
    moments: binomial({ n: 1, p }, NO_CONTEXT).moments,
  });
}
