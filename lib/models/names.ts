/** Finds the name that was meant by one that is nearly right. */

/** What other libraries call some of them, as `plain` has it. */
const SYNONYMS: Readonly<Record<string, string>> = {
  gaussian: "normal",
  t: "studentT",
  f: "fisherF",
  chi2: "chiSquared",
  triangle: "triangular",
  histogram: "fromHistogram",
  empirical: "fromSamples",
  inversegaussian: "wald",
  constant: "categorical",
};

export function plain(word: string): string {
  return word.toLowerCase().replace(/[-_\s']/g, "");
}

/** Levenshtein's distance. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_: unknown, j: number): number => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(row[j] + +(a[i] !== b[j]), row[j + 1] + 1, next[j] + 1));
    row = next;
  }
  return row[b.length];
}

export function nearestName(given: string, names: readonly string[]): string | undefined {
  const word = plain(given.slice(0, 40));
  if (Object.hasOwn(SYNONYMS, word)) return SYNONYMS[word];
  const distances = names.map((name: string): number => distance(word, plain(name)));
  const least = Math.min(...distances);
  return least <= Math.min(2, word.length / 3) ? names[distances.indexOf(least)] : undefined;
}
