/** Work on whole arrays. peers/numpy_peer.py does the same under the same names. */
import { shuffler } from "d3-array";
import { randomLcg } from "d3-random";
import * as t from "topfloor";

export interface Work {
  /** The least that NumPy's time over ours should be, on the best kernel. Without it NumPy is not asked. */
  readonly goal?: number;
  /** The same against SciPy with `NumericalInversePolynomial` for a density, and `searchsorted` for counts. */
  readonly practisedGoal?: number;
  /** How many values a run makes, and the run. */
  prepare(rng: t.Random): [values: number, run: () => number];
}

const LENGTH = 65536;

/** From `least` to `most`, evenly in the logarithm and in no order. */
function spread(least: number, most: number, turn: number = 0.6180339887498949): Float64Array {
  return Float64Array.from(
    { length: LENGTH },
    (_: unknown, i: number): number => least * (most / least) ** ((i * turn) % 1),
  );
}

function covariance(size: number): number[][] {
  const row = (_: unknown, i: number): number[] =>
    Array.from({ length: size }, (_j: unknown, j: number): number => 0.9 ** Math.abs(i - j));
  return Array.from({ length: size }, row);
}

export function filled(
  goal: number | undefined,
  make: () => t.Distribution<number | number[]>,
  length: number = LENGTH,
  Type: typeof Float64Array | typeof Float32Array | typeof Int32Array = Float64Array,
): Work {
  return {
    goal,
    prepare(rng: t.Random): [number, () => number] {
      const [out, distribution] = [new Type(length), make()];
      return [length, (): number => rng.fill(out, distribution)[0]];
    },
  };
}

function each<Options extends object>(
  goal: number,
  make: (options: Options) => t.Distribution,
  parameters: () => object,
): Work {
  return {
    goal,
    prepare(rng: t.Random): [number, () => number] {
      const [out, options] = [new Float64Array(LENGTH), parameters()];
      return [LENGTH, (): number => rng.fillEach(out, make, options as never)[0]];
    },
  };
}

function vectors(goal: number, size: number, rows: number): Work {
  return filled(
    goal,
    (): t.Distribution<number[]> => t.multivariateNormal({ covariance: covariance(size) }),
    size * rows,
  );
}

function shuffled(goal: number | undefined, make: () => number[] | Int32Array, byD3: boolean = false): Work {
  return {
    goal,
    prepare(rng: t.Random): [number, () => number] {
      const [items, d3Shuffle] = [make(), shuffler(randomLcg(0.5))];
      return [items.length, byD3 ? (): number => d3Shuffle(items as number[])[0] : (): number => rng.shuffle(items)[0]];
    },
  };
}

const count = (length: number): number[] => Array.from({ length }, (_: unknown, i: number): number => i);
const named = (goal: number | undefined, json: object): Work =>
  filled(goal, (): t.Distribution => t.distributionFromJSON(json), 65530);
const bumps = (length: number): number[] => count(length).map((i: number): number => 2 + Math.sin(i));

export const WORK: Readonly<Record<string, Work>> = {
  "fillEach: binomial, means 0.1 to 600": each(2, t.binomial, (): object => ({ n: 2000, p: spread(0.00005, 0.3) })),
  "fillEach: Poisson, means 0.1 to 26": each(3, t.poisson, (): object => ({ mean: spread(0.1, 26) })),
  "fillEach: beta, shapes 1 to 90": each(5, t.beta, (): object => ({
    alpha: spread(1, 90),
    beta: spread(1, 90, Math.SQRT2),
  })),
  "multivariate normal, d = 5": vectors(5, 5, 20_000),
  "multivariate normal, d = 100": vectors(3, 100, 10_000),
  "multivariate normal, d = 500": vectors(2, 500, 2000),
  "shuffle an Int32Array of a million": shuffled(4, (): Int32Array => Int32Array.from(count(1e6))),
  "pick 100 of 100,000": {
    goal: 2,
    prepare: (rng: t.Random): [number, () => number] => [100, (): number => rng.pickMany(100_000, 100)[0]],
  },
  "beta(2, 5)": named(9, { name: "beta", alpha: 2, beta: 5 }),
  "studentT(5)": named(7, { name: "studentT", df: 5 }),
  "poisson(1000)": named(3, { name: "poisson", mean: 1000 }),
  "binomial(10000, 0.3)": named(3, { name: "binomial", n: 10_000, p: 0.3 }),
  "normal by inversion": named(2, { name: "normal", method: "inversion" }),
  "normal by Box-Muller": named(2, { name: "normal", method: "box-muller" }),
  triangular: named(2, { name: "triangular", min: 0, mode: 1, max: 4 }),
  pert: named(2, { name: "pert", min: 0, mode: 1, max: 4 }),
  rayleigh: named(2, { name: "rayleigh" }),
  "fisherF(5, 10)": named(2, { name: "fisherF", df1: 5, df2: 10 }),
  "vonMises(4)": named(2, { name: "vonMises", kappa: 4 }),
  "wald(1, 3)": named(2, { name: "wald", mean: 1, shape: 3 }),
  "negativeBinomial(5, 0.3)": named(2, { name: "negativeBinomial", n: 5, p: 0.3 }),
  "negativeBinomial(50, 0.1)": named(2, { name: "negativeBinomial", n: 50, p: 0.1 }),
  "hypergeometric(50, 450, 100)": named(2, { name: "hypergeometric", good: 50, bad: 450, draws: 100 }),
  "hypergeometric(5000, 45000, 10000)": named(2, { name: "hypergeometric", good: 5000, bad: 45_000, draws: 10_000 }),
  "zipf(1.2)": named(2, { name: "zipf", n: 1e12, exponent: 1.2 }),
  "multinomial(100, 5 weights)": named(2, { name: "multinomial", n: 100, weights: [1, 2, 3, 4, 5] }),
  "dirichlet(5 alphas)": named(2, { name: "dirichlet", alpha: [0.5, 1, 2, 3, 4] }),
  "integers into an Int32Array": filled(undefined, (): t.Distribution => t.integer({ max: 100 }), LENGTH, Int32Array),
  "fromHistogram, 1,000 bins": named(undefined, { name: "fromHistogram", edges: count(1001), counts: bumps(1000) }),
  "fromTable, 1,000 points": named(undefined, { name: "fromTable", x: count(1000), density: bumps(1000) }),
  "shuffle a plain array of 100,000": shuffled(undefined, (): number[] => count(1e5)),
  "the same by d3.shuffler": shuffled(undefined, (): number[] => count(1e5), true),
};

export function setUpOf500(): () => number {
  const rows = covariance(500);
  return (): number => t.multivariateNormal({ covariance: rows }).name.length;
}
