/** P(X <= x) and P(X > x), each to its own relative precision. */
export type Tails = [lower: number, upper: number];

/** The tails of a distribution that is symmetric about 0, from the smaller one. */
export function tailsOfEven(x: number, tail: number): Tails {
  return x > 0 ? [1 - tail, tail] : [tail, 1 - tail];
}
