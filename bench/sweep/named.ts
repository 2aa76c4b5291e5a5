/** Every way of asking for each named distribution of single numbers. */
import * as t from "topfloor";
import { cdf, moments, pdf, quantile } from "topfloor/stats";
import { type Draw, time, timeFills, timeStored } from "../../lib/cli/bench/timing.js";

/** Usual parameters, in the order of the direct call. The last one is the one that varies. */
export const NAMED: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  normal: { mean: 1, sd: 2 },
  exponential: { rate: 2 },
  uniform: { min: 2, max: 5 },
  logNormal: { mu: 0, sigma: 0.5 },
  truncatedNormal: { mean: 0, sd: 1, min: -1, max: 2 },
  triangular: { min: 0, mode: 1, max: 4 },
  pert: { min: 0, mode: 1, max: 4 },
  gamma: { shape: 2.5 },
  beta: { alpha: 2, beta: 5 },
  chiSquared: { df: 5 },
  studentT: { df: 5 },
  fisherF: { df1: 5, df2: 10 },
  weibull: { shape: 1.5 },
  rayleigh: { scale: 2 },
  pareto: { shape: 3 },
  wald: { mean: 1, shape: 3 },
  vonMises: { mu: 0, kappa: 4 },
  cauchy: { location: 0, scale: 2 },
  gumbel: { location: 0, scale: 2 },
  logistic: { location: 0, scale: 2 },
  laplace: { location: 0, scale: 2 },
  integer: { min: 0, max: 100 },
  bernoulli: { p: 0.3 },
  binomial: { n: 100, p: 0.3 },
  geometric: { p: 0.2 },
  negativeBinomial: { n: 5, p: 0.3 },
  poisson: { mean: 4 },
  hypergeometric: { good: 50, bad: 450, draws: 100 },
  zipf: { n: 1e9, exponent: 1.5 },
};

/** How many values the varying parameter takes. */
const KINDS = 60;
const LENGTH = 65536;

export function varied(name: string, length: number): Float64Array {
  const last = Object.values(NAMED[name]).at(-1) as number;
  return Float64Array.from({ length }, (_: unknown, i: number): number => last * (1 + ((i * 37) % KINDS) / 100)).map(
    (x: number): number => (last === 100 ? Math.round(x) : x),
  );
}

/** Compiled from text, so that it is the call that a user writes, with its own call site. */
function written(name: string, call: (list: string, options: string) => string, scope: object): Draw {
  const entries = Object.entries<number | string>(NAMED[name]);
  entries[entries.length - 1][1] = "values[i++ & 1023]";
  const list = entries.map(([, value]: [string, unknown]): unknown => value).join();
  const options = `{ ${entries.map((entry: [string, unknown]): string => entry.join(": ")).join()} }`;
  const make = new Function(...Object.keys(scope), `let i = 0; return () => ${call(list, options)};`);
  return make(...Object.values(scope));
}

export function waysOf(name: string): Record<string, number> {
  const make = t[name as "normal"];
  const [rng, out, values] = [new t.Random(1), new Float64Array(LENGTH), varied(name, LENGTH)];
  const last = Object.keys(NAMED[name]).at(-1) as string;
  const at = (i: number): t.Distribution => make({ ...NAMED[name], [last]: values[i] });
  const all = Array.from({ length: KINDS }, (_: unknown, i: number): t.Distribution => at(i));
  const order = rng.fill(new Int32Array(1024), t.integer({ max: KINDS }));
  const [one, p] = [at(0), rng.fill(new Float64Array(LENGTH), t.uniform())];
  const x = rng.fill(new Float64Array(4096), one);
  const scope = { rng, make, values, all, order, one, p, quantile };
  const timed = (call: (list: string, options: string) => string): number => timeStored(written(name, call, scope));
  let next = 0;
  return {
    call: timed((): string => "Math.random()"),
    direct: timed((list: string): string => `rng.${name}(${list})`),
    among: timed((): string => "rng.sample(all[order[i++ & 1023]])"),
    made: timed((_: string, options: string): string => `rng.sample(make(${options}))`),
    fillEach: timeFills(out, (): unknown => rng.fillEach(out, make, { ...NAMED[name], [last]: values })),
    fill: timeFills(out, (): unknown => rng.fill(out, one)),
    quantiles: timeFills(out, (): unknown => quantile(one, p, { out })),
    quantile: timed((): string => "quantile(one, p[i++ & 1023])"),
    cdf: time(x.length, (): number => cdf(one, x)[0]),
    pdf: time(x.length, (): number => pdf(one, x)[0]),
    first: time(1, (): number => quantile(at(next++ % KINDS), 0.9)),
    moments: time(1, (): number => +(moments(at(next++ % KINDS)).sd > 0)),
  };
}
