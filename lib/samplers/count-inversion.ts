/** The definition of counts with a small mean, by inversion. Twin: native/samplers/counts.inc */
import type { Source } from "./source.js";

/**
 * The count for a uniform. `first` is P(0), and P(k) / P(k - 1) = a + b / k, as for both the Poisson and the binomial.
 * It returns -1 if rounding has left the sum of all probabilities just under the uniform.
 */
export function searchExactly(uniform: number, first: number, a: number, b: number, most: number): number {
  for (let k = 0, term = first, sum = term; k <= most; k++, term *= a + b / k, sum += term) if (uniform < sum) return k;
  return -1;
}

/** The same for the channel's first uniform, which is given. After a -1 it tries again with the channel's further ones. */
export function invertCount(
  source: Source,
  channel: number,
  uniform: number,
  first: number,
  a: number,
  b: number,
  most: number,
): number {
  let k = searchExactly(uniform, first, a, b, most);
  if (k >= 0) return k;
  for (const words = source.words(channel, 1); k < 0; ) k = searchExactly(words.uniform(), first, a, b, most);
  return k;
}
