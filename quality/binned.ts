/** Many draws into a histogram, held against a distribution function. */
import type { Distribution, Random } from "topfloor";
import { chiSquareTest, type Histogram } from "topfloor/stats";

export type Cdf = (x: number) => number;

export function pour(
  rng: Random,
  distribution: Distribution,
  count: number,
  histogram: Histogram,
  watch?: (values: Float64Array) => void,
): Histogram {
  const values = new Float64Array(10_000);
  for (let done = 0; done < count; done += values.length) {
    histogram.add(rng.fill(values, distribution));
    watch?.(values);
  }
  return histogram;
}

/** The chi-square test over all bins and both overflows, merged until each expects 10 draws. */
export function fitOf(
  { edges, counts, below, above }: Histogram,
  cdf: Cdf,
  count: number,
): ReturnType<typeof chiSquareTest> {
  const observed: number[] = [];
  const expected: number[] = [];
  let [pending, covered] = [0, 0];
  [below, ...counts, above].forEach((inBin: number, i: number): void => {
    const p = i < edges.length ? cdf(edges[i]) : 1;
    pending += inBin;
    if (i < edges.length && Math.min(p - covered, 1 - p) * count < 10) return;
    observed.push(pending);
    expected.push(p - covered);
    [pending, covered] = [0, p];
  });
  return chiSquareTest(observed, expected);
}

export function fitCells({ statistic, df, pValue }: ReturnType<typeof chiSquareTest>): string[] {
  return [
    `${statistic < 1e6 ? statistic.toFixed(0) : statistic.toExponential(2)} on ${df}`,
    pValue < 1e-300 ? "< 1e-300" : pValue.toPrecision(2),
  ];
}
