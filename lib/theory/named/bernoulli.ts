import { counts, type Tails } from "../forms.js";
import { natureOf } from "../quantile/nature.js";
import { ALONE, type Numbers, type Theory } from "../theory.js";
import { binomial } from "./binomial.js";

export function bernoulli({ p }: Numbers): Theory {
  return counts(Math.floor(p), Math.ceil(p), {
    density: (k: number): number => (k === 1 ? p : 1 - p),
    tails: (): Tails => [1 - p, p],
    nature: natureOf("integer", true),
    moments: binomial({ n: 1, p }, ALONE).moments,
  });
}
