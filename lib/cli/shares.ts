/** What drives a total: each variable's share of its variance, and of its excess in the worst 1% of rows. */
import { sampleQuantile } from "../stats/sample-quantile.js";

/** The worst rows are those whose total is above this quantile. */
const WORST = 0.99;
/** A total that varies by less than this share of its variables' size shows only their rounding. */
const ROUNDING = 1e-13;

/** Each sums to 1 over the variables. It is NaN where the total does not vary, or no row is among the worst. */
export interface Share {
  readonly variance: number;
  readonly worst: number;
}

function meanOf(values: Float64Array): number {
  const [first] = values;
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - first) / values.length;
  return first + sum;
}

/** The largest distance from `origin`. */
function reachOf(values: Float64Array, origin: number): number {
  let reach = 0;
  for (let i = 0; i < values.length; i++) reach = Math.max(reach, Math.abs(values[i] - origin));
  return reach;
}

/** Sums over rows of one variable's deviations, in the total's unit. */
class Sums {
  readonly origin: number;
  all: number = 0;
  worst: number = 0;
  /** Times the total's deviation. */
  products: number = 0;

  constructor(first: Float64Array) {
    this.origin = meanOf(first);
  }

  add(values: Float64Array, totals: Float64Array, totalOrigin: number, threshold: number, unit: number): void {
    let { all, worst, products } = this;
    for (let i = 0; i < values.length; i++) {
      const deviation = (values[i] - this.origin) / unit;
      all += deviation;
      products += deviation * ((totals[i] - totalOrigin) / unit);
      if (totals[i] > threshold) worst += deviation;
    }
    [this.all, this.worst, this.products] = [all, worst, products];
  }
}

export class Shares {
  /** How many rows are among the worst. */
  worstRows: number = 0;
  #rows: number = 0;
  readonly #variables: Sums[];
  readonly #total: Sums;
  readonly #threshold: number;
  readonly #unit: number;
  readonly #noise: number;

  /** The first rows settle which totals are the worst, and are then added. */
  constructor(columns: readonly Float64Array[], totals: Float64Array) {
    this.#variables = columns.map((column: Float64Array): Sums => new Sums(column));
    this.#total = new Sums(totals);
    this.#threshold = totals.includes(NaN) ? NaN : sampleQuantile(totals, WORST);
    this.#unit = reachOf(totals, this.#total.origin) || 1;
    this.#noise = columns.reduce(
      (sum: number, column: Float64Array, j: number): number =>
        sum + ROUNDING * reachOf(column, this.#variables[j].origin),
      0,
    );
    this.add(columns, totals);
  }

  add(columns: readonly Float64Array[], totals: Float64Array): void {
    const settings = [totals, this.#total.origin, this.#threshold, this.#unit] as const;
    for (const [j, sums] of this.#variables.entries()) sums.add(columns[j], ...settings);
    this.#total.add(totals, ...settings);
    this.#rows += totals.length;
    for (const total of totals) this.worstRows += +(total > this.#threshold);
  }

  result(): Share[] {
    const [total, rows] = [this.#total, this.#rows];
    const covariance = ({ products, all }: Sums): number => products - (all * total.all) / rows;
    const excess = ({ worst, all }: Sums): number => worst / this.worstRows - all / rows;
    const varies = covariance(total) > 0 && this.#unit > this.#noise;
    return this.#variables.map(
      (own: Sums): Share => ({
        variance: varies ? covariance(own) / covariance(total) + 0 : NaN,
        worst: varies ? excess(own) / excess(total) + 0 : NaN,
      }),
    );
  }
}
