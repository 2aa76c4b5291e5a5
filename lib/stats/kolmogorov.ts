/** P(D >= d) for the two-sided Kolmogorov-Smirnov statistic of n values, divided as Simard and L'Ecuyer (2011) do. */

import { stirlingError } from "../math/saddle-point.js";
import { betaKernel } from "../theory/special/beta.js";

/** The one-sided tail, by Smirnov's exact sum of binomial terms. */
function oneSided(n: number, d: number): number {
  if (n > 1e5) return Math.exp(-((6 * n * d + 1) ** 2) / (18 * n));
  let sum = (1 - d) ** n;
  for (let j = 1; d + j / n < 1; j++) sum += ((d / (d + j / n)) * betaKernel(j, n - j, d + j / n) * n) / (j * (n - j));
  return sum;
}

/** P(D < d) exactly, by Durbin's matrix as Marsaglia, Tsang and Wang (2003) give it, applied n times to a vector. */
function durbin(n: number, d: number): number {
  const k = Math.floor(n * d) + 1;
  const size = 2 * k - 1;
  const h = k - n * d;
  // Entries fall as 1 / (i - j + 1)!, so a band of 24 holds all that matter.
  const BAND = 24;
  const inverseFactorials = [1];
  for (let i = 1; i <= BAND; i++) inverseFactorials.push(inverseFactorials[i - 1] / i);
  const entry = (i: number, j: number): number => {
    const corner = i === size - 1 && j === 0 ? Math.max(0, 2 * h - 1) ** size : 0;
    return (
      (1 - (j === 0 ? h ** (i + 1) : 0) - (i === size - 1 ? h ** (size - j) : 0) + corner) *
      inverseFactorials[i - j + 1]
    );
  };
  const firstColumn = (i: number): number => Math.max(0, i + 1 - BAND);
  const rows = Array.from(
    { length: size },
    (_: unknown, i: number): Float64Array =>
      Float64Array.from({ length: Math.min(size, i + 2) - firstColumn(i) }, (_unused: unknown, j: number): number =>
        entry(i, firstColumn(i) + j),
      ),
  );
  let vector = new Float64Array(size).fill(1, k - 1, k);
  for (let step = 0; step < n; step++) {
    const last = vector;
    // Dividing by e at each step keeps the vector in range; the rest of n! / n^n follows below.
    vector = last.map((_: number, i: number): number => {
      let sum = 0;
      for (let j = 0, first = firstColumn(i); j < rows[i].length; j++) sum += rows[i][j] * last[first + j];
      return sum / Math.E;
    });
  }
  return vector[k - 1] * Math.sqrt(2 * Math.PI * n) * Math.exp(stirlingError(n));
}

/** Kolmogorov's limit, with Vrbik's (2018) correction of its argument. */
function limit(n: number, d: number): number {
  const plain = d * Math.sqrt(n);
  const x = plain + 1 / (6 * Math.sqrt(n)) + (plain - 1) / (4 * n);
  let sum = 0;
  for (let k = 1; k < 20; k += 2) sum += Math.exp(-((k * Math.PI) ** 2) / (8 * x * x));
  return (Math.sqrt(2 * Math.PI) / x) * sum;
}

export function kolmogorovTail(n: number, d: number): number {
  if (d >= 0.5 || n * d * d >= 3) return Math.min(1, 2 * oneSided(n, d));
  return 1 - (n <= 5000 ? durbin(n, d) : limit(n, d));
}
