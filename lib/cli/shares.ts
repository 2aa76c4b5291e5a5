/** What drives a total: each variable's share of its variance, and of its excess in the worst 1% of rows. */
import { lastAtOrBelow } from "../math/search.js";
import { sampleQuantile } from "../stats/sample-quantile.js";

/** The worst rows are the one in this many that have the highest totals. */
const ONE_IN = 100;
/** How many edges lie on each side of the threshold that the first rows suggest. */
const EDGES = 32;
/** A total that varies by less than this share of its variables' size shows only their rounding. */
const ROUNDING = 1e-13;

/** Each sums to 1 over the variables. It is NaN where the total does not vary. */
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

/**
 * Distinct totals around the threshold of the worst 1%, in rising order. The middle one is the threshold of these rows.
 * The others span six standard errors on each side, since the threshold moves a little when more rows follow.
 */
function edgesOf(totals: Float64Array): number[] {
  if (totals.includes(NaN)) return [Infinity];
  const worst = Math.ceil(totals.length / ONE_IN);
  const step = Math.ceil((6 * Math.sqrt(worst)) / EDGES);
  const least = sampleQuantile(totals, Math.max(1 - (worst + EDGES * step + 1) / totals.length, 0));
  const top = totals.filter((total: number): boolean => !(total < least)).sort();
  const edges = new Set<number>();
  for (let i = -EDGES; i <= EDGES; i++)
    edges.add(top[Math.min(Math.max(top.length - worst + i * step, 0), top.length - 1)]);
  return [...edges];
}

/** Class 0 is below the first edge, class 1 is at it, class 2 is between it and the next, and so on. */
function classesOf(totals: Float64Array, edges: readonly number[]): Uint8Array {
  const classes = new Uint8Array(totals.length);
  for (let i = 0; i < totals.length; i++) {
    if (!(totals[i] >= edges[0])) continue;
    const edge = lastAtOrBelow(edges, totals[i]);
    classes[i] = 2 * edge + (totals[i] === edges[edge] ? 1 : 2);
  }
  return classes;
}

/** Sums over rows of one variable's deviations, in the total's unit. */
class Sums {
  readonly origin: number;
  readonly byClass: Float64Array;
  /** Of the deviation times the total's deviation. */
  products: number = 0;

  constructor(first: Float64Array, classCount: number) {
    this.origin = meanOf(first);
    this.byClass = new Float64Array(classCount);
  }

  add(values: Float64Array, totals: Float64Array, totalOrigin: number, classes: Uint8Array, unit: number): void {
    const { origin, byClass } = this;
    let { products } = this;
    for (let i = 0; i < values.length; i++) {
      const deviation = (values[i] - origin) / unit;
      byClass[classes[i]] += deviation;
      products += deviation * ((totals[i] - totalOrigin) / unit);
    }
    this.products = products;
  }

  /** The sum over all rows, or with a weight for each class. */
  sum(weights?: Float64Array): number {
    return this.byClass.reduce((sum: number, part: number, k: number): number => sum + part * (weights?.[k] ?? 1), 0);
  }
}

export class Shares {
  #rows: number = 0;
  readonly #edges: number[];
  readonly #rowsByClass: Float64Array;
  readonly #variables: Sums[];
  readonly #total: Sums;
  readonly #unit: number;
  readonly #noise: number;

  /** The first rows set the classes of totals, and are then added. */
  constructor(columns: readonly Float64Array[], totals: Float64Array) {
    this.#edges = edgesOf(totals);
    const classCount = 2 * this.#edges.length + 1;
    this.#rowsByClass = new Float64Array(classCount);
    this.#variables = columns.map((column: Float64Array): Sums => new Sums(column, classCount));
    this.#total = new Sums(totals, classCount);
    this.#unit = reachOf(totals, this.#total.origin) || 1;
    this.#noise = columns.reduce(
      (sum: number, column: Float64Array, j: number): number =>
        sum + ROUNDING * reachOf(column, this.#variables[j].origin),
      0,
    );
    this.add(columns, totals);
  }

  add(columns: readonly Float64Array[], totals: Float64Array): void {
    const classes = classesOf(totals, this.#edges);
    const settings = [totals, this.#total.origin, classes, this.#unit] as const;
    for (const [j, sums] of this.#variables.entries()) sums.add(columns[j], ...settings);
    this.#total.add(totals, ...settings);
    this.#rows += totals.length;
    for (let i = 0; i < classes.length; i++) this.#rowsByClass[classes[i]]++;
  }

  result(): { shares: Share[]; meanOfWorst: number } {
    const [total, rows, weights] = [this.#total, this.#rows, this.#weightsOfWorst()];
    const covariance = (own: Sums): number => own.products - (own.sum() * total.sum()) / rows;
    const excess = (own: Sums): number => own.sum(weights) - own.sum() / rows;
    const varies = covariance(total) > 0 && this.#unit > this.#noise;
    const shares = this.#variables.map(
      (own: Sums): Share => ({
        variance: varies ? covariance(own) / covariance(total) + 0 : NaN,
        worst: varies ? excess(own) / excess(total) + 0 : NaN,
      }),
    );
    return { shares, meanOfWorst: total.origin + this.#unit * total.sum(weights) };
  }

  /** A row's weight in a mean over exactly the worst 1%, for each class. The class at the threshold counts pro rata. */
  #weightsOfWorst(): Float64Array {
    const worst = this.#rows / ONE_IN;
    const weights = new Float64Array(this.#rowsByClass.length);
    for (let k = weights.length - 1, left = worst; k >= 0 && left > 0; k--) {
      weights[k] = Math.min(left / this.#rowsByClass[k], 1) / worst;
      left -= this.#rowsByClass[k];
    }
    return weights;
  }
}
