/** Quantiles of sorted values by straight lines between them: Hyndman and Fan's (1996) seventh, and NumPy's default. */

/** From the nearer end, so that both ends are exact. An infinite end wins, or of two the nearer. */
export function between(a: number, b: number, share: number): number {
  const width = b - a;
  if (width < Infinity) return share < 0.5 ? a + width * share : b - width * (1 - share);
  if (share === 0 || a === b) return a;
  return a === -Infinity && b === Infinity ? (share < 0.5 ? a : b) : a * (1 - share) + b * share;
}

export function quantileOfSorted(sorted: ArrayLike<number>, p: number): number {
  const place = p * (sorted.length - 1);
  const k = Math.floor(place);
  return between(sorted[k], sorted[Math.min(k + 1, sorted.length - 1)], place - k);
}
