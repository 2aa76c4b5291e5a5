import { binomial } from "./binomial.js";
import { counts } from "./forms.js";
import type { Numbers, Tails, Theory } from "./theory.js";

export function bernoulli({ p }: Numbers): Theory {
  return counts(Math.floor(p), Math.ceil(p), {
    density: (k: number): number => (k === 1 ? p : 1 - p),
    tails: (): Tails => [1 - p, p],
    hasExactTails: true,
    moments: binomial({ n: 1, p }).moments,
  });
}
