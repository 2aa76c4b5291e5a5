/** Quantiles and whole jobs, set-up included. peers/scipy_peer.py does the same under the same names. */
import * as t from "topfloor";
import { cdf, quantile, Summary, sampleQuantile } from "topfloor/stats";
import type { Work } from "./arrays.js";

type Prepared = [values: number, run: () => number];

const MILLION = 1e6;
const BANDS = [0.05, 0.25, 0.5, 0.75, 0.95];

function quantiles(goal: number, json: { name: string; [parameter: string]: unknown }): Work {
  return {
    goal,
    // SciPy's quantile of a normal is a formula.
    practisedGoal: json.name === "normal" ? undefined : 1,
    prepare(rng: t.Random): Prepared {
      const [p, out] = [rng.fill(new Float64Array(MILLION), t.uniform()), new Float64Array(MILLION)];
      return [MILLION, (): number => quantile(t.distributionFromJSON(json), p, { out })[0]];
    },
  };
}

function chances(goal: number, distribution: t.Distribution): Work {
  return {
    goal,
    prepare(rng: t.Random): Prepared {
      const [x, out] = [rng.fill(new Float64Array(65536), distribution), new Float64Array(65536)];
      return [x.length, (): number => cdf(distribution, x, { out })[0]];
    },
  };
}

function percentiles(length: number): Work {
  return {
    goal: 2,
    prepare(rng: t.Random): Prepared {
      const values = rng.fill(new Float64Array(length), t.logNormal());
      return [length, (): number => sampleQuantile(values, BANDS)[0]];
    },
  };
}

export const QUANTILES: Readonly<Record<string, Work>> = {
  "quantiles of a normal": quantiles(3, { name: "normal" }),
  "quantiles of a gamma": quantiles(60, { name: "gamma", shape: 2.5 }),
  "quantiles of a beta": quantiles(60, { name: "beta", alpha: 2, beta: 5 }),
  "quantiles of a t": quantiles(60, { name: "studentT", df: 5 }),
  "quantiles of a Poisson": quantiles(30, { name: "poisson", mean: 40 }),
  "quantiles of a binomial": quantiles(30, { name: "binomial", n: 100, p: 0.3 }),
  "cdf of a normal": chances(2, t.normal()),
  "cdf of a t": chances(8, t.studentT({ df: 5 })),
  "cdf of a gamma": chances(0.5, t.gamma({ shape: 2.5 })),
  "cdf of a beta": chances(0.5, t.beta({ alpha: 2, beta: 5 })),
  "one quantile of a gamma at a time": {
    goal: 8,
    prepare(rng: t.Random): Prepared {
      const [p, skewed] = [rng.fill(new Float64Array(65536), t.uniform()), t.gamma({ shape: 2.5 })];
      return [p.length, (): number => p.reduce((sum: number, one: number): number => sum + quantile(skewed, one), 0)];
    },
  },
  "five percentiles of 10,000": percentiles(10_000),
  "five percentiles of a million": percentiles(MILLION),
};

function risk(rng: t.Random): number {
  const factor = (_: unknown, i: number): t.Distribution =>
    [t.gamma({ shape: 1 + i / 10 }), t.studentT({ df: 3 + i / 5 }), t.logNormal({ sigma: 0.2 + i / 100 })][i % 3];
  const correlation = Array.from({ length: 2500 }, (_: unknown, i: number): number => (i % 51 === 0 ? 1 : 0.3));
  const model = t.joint({ marginals: Array.from({ length: 50 }, factor), correlation, df: 5 });
  const [rows, totals] = [rng.fill(new Float64Array(50 * 200_000), model), new Float64Array(200_000)];
  for (let row = 0; row < totals.length; row++) {
    let total = 0;
    for (let i = 0; i < 50; i++) total += rows[50 * row + i];
    totals[row] = total;
  }
  return sampleQuantile(totals, 0.99);
}

function bands(rng: t.Random): number {
  const [prices, steps] = [new Float64Array(10_000).fill(100), new Float64Array(10_000)];
  const growth = t.logNormal({ mu: 0.005, sigma: 0.04 });
  let median = 0;
  for (let step = 0; step < 360; step++) {
    rng.fill(steps, growth);
    for (let i = 0; i < prices.length; i++) prices[i] *= steps[i];
    median = sampleQuantile(prices, BANDS)[2];
  }
  return median;
}

const whole = (goal: number, job: (rng: t.Random) => number): Work => ({
  goal,
  prepare: (rng: t.Random): Prepared => [MILLION, (): number => job(rng)],
});

const STEPS = 64;
const normalRows = (): t.Distribution<number[]> => t.joint({ marginals: new Array(STEPS).fill(t.normal()) });

function sobolNormals(out: Float64Array | undefined): Work {
  return whole(
    5,
    (rng: t.Random): number => new t.Sobol(rng, normalRows()).fill(out ?? new Float64Array(STEPS * 65536))[0],
  );
}

/** Their figures are in ms. */
export const JOBS: Readonly<Record<string, Work>> = {
  "50 factors in a t copula, 200,000 scenarios, a 99th percentile": { ...whole(15, risk), practisedGoal: 12 },
  "10,000 paths of 360 steps, five percentiles at each": whole(2, bands),
  "65,536 rows of 64 Sobol normals": sobolNormals(new Float64Array(STEPS * 65536)),
  "65,536 rows of 64 Sobol normals, into a new array": sobolNormals(undefined),
};

const WANTED_ERROR = 0.001;
const path = new Float64Array(STEPS + 1);

/** Of a call on the mean price over a year, from a Brownian path at steps of 1. */
function payoff(): number {
  let sum = 0;
  for (let i = 1; i <= STEPS; i++) sum += Math.exp((0.03 * i) / STEPS + 0.025 * path[i]);
  return Math.exp(-0.05) * Math.max((100 * sum) / STEPS - 100, 0);
}

function walked(z: Float64Array, at: number): number {
  for (let i = 0; i < STEPS; i++) path[i + 1] = path[i] + z[at + i];
  return payoff();
}

function bridged(z: Float64Array, first: number): number {
  let at = first;
  path[STEPS] = Math.sqrt(STEPS) * z[at++];
  for (let half = STEPS / 2; half >= 1; half >>= 1)
    for (let i = half, sd = Math.sqrt(half / 2); i < STEPS; i += 2 * half)
      path[i] = (path[i - half] + path[i + half]) / 2 + sd * z[at++];
  return payoff();
}

/** Doubles the rows of 16 replicates until their spread is small enough. */
function bySobol(rng: t.Random, payoffOf: typeof walked): number {
  const [model, z, sums] = [normalRows(), new Float64Array(512 * STEPS), new Float64Array(16)];
  const replicates = Array.from(sums, (): t.Sobol => new t.Sobol(rng, model));
  for (let rows = 512; ; rows *= 2) {
    for (const [i, points] of replicates.entries()) {
      while (points.position < rows) {
        points.fill(z);
        for (let at = 0; at < z.length; at += STEPS) sums[i] += payoffOf(z, at);
      }
    }
    const { mean, sd } = new Summary().add(sums);
    if (sd / rows / 4 <= WANTED_ERROR) return mean / rows;
  }
}

export const ASIAN: Readonly<Record<string, Work>> = {
  /** The whole run would take most of a minute, so the time of a part is scaled by the paths that the error needs. */
  "plain draws": {
    prepare(rng: t.Random): Prepared {
      const [z, payoffs] = [new Float64Array(512 * STEPS), new Float64Array(32768)];
      const run = (): number => {
        for (let row = 0; row < payoffs.length; row++) {
          if (row % 512 === 0) rng.fill(z, t.normal());
          payoffs[row] = walked(z, (row % 512) * STEPS);
        }
        return new Summary().add(payoffs).sd;
      };
      return [(MILLION * payoffs.length) / (run() / WANTED_ERROR) ** 2, run];
    },
  },
  "Sobol points": { prepare: (): Prepared => [MILLION, (): number => bySobol(new t.Random(1), walked)] },
  "Sobol points and a Brownian bridge": {
    prepare: (): Prepared => [MILLION, (): number => bySobol(new t.Random(1), bridged)],
  },
};
