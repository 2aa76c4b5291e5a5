/** Counts with a small mean, by inversion. Twin: native/samplers/counts.inc */
import type { Source } from "./source.js";

/** -1 where rounding has left the total just under the uniform. */
function search(uniform: number, first: number, a: number, b: number, most: number): number {
  for (let k = 0, term = first, sum = term; k <= most; k++, term *= a + b / k, sum += term) if (uniform < sum) return k;
  return -1;
}

/** `first` is P(0), and P(k) / P(k - 1) = a + b / k, as for both the Poisson and the binomial. */
export function invertCount(
  source: Source,
  channel: number,
  first: number,
  a: number,
  b: number,
  most: number,
): number {
  let k = search(source.uniform(channel), first, a, b, most);
  if (k >= 0) return k;
  for (const words = source.words(channel, 1); k < 0; ) k = search(words.uniform(), first, a, b, most);
  return k;
}
