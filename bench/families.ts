/** Each distribution's parameters for topfloor, and the same distribution in stdlib and d3-random. */

export interface Family {
  readonly name: string;
  readonly options: Readonly<Record<string, unknown>>;
  /** The package @stdlib/random-base-<name>, and its parameters. */
  readonly stdlib?: readonly [string, ...number[]];
  readonly d3?: readonly [string, ...number[]];
}

export const FAMILIES: Readonly<Record<string, Family>> = {
  normal: { name: "normal", options: {}, stdlib: ["improved-ziggurat"], d3: ["randomNormal"] },
  exponential: { name: "exponential", options: {}, stdlib: ["exponential", 1], d3: ["randomExponential", 1] },
  uniform: { name: "uniform", options: { min: 2, max: 5 }, stdlib: ["uniform", 2, 5], d3: ["randomUniform", 2, 5] },
  logNormal: { name: "logNormal", options: {}, stdlib: ["lognormal", 0, 1], d3: ["randomLogNormal"] },
  gamma: { name: "gamma", options: { shape: 2.5 }, stdlib: ["gamma", 2.5, 1], d3: ["randomGamma", 2.5] },
  "gamma 0.5": { name: "gamma", options: { shape: 0.5 }, stdlib: ["gamma", 0.5, 1], d3: ["randomGamma", 0.5] },
  beta: { name: "beta", options: { alpha: 2, beta: 5 }, stdlib: ["beta", 2, 5], d3: ["randomBeta", 2, 5] },
  chiSquared: { name: "chiSquared", options: { df: 5 }, stdlib: ["chisquare", 5], d3: ["randomGamma", 2.5, 2] },
  studentT: { name: "studentT", options: { df: 5 }, stdlib: ["t", 5] },
  weibull: { name: "weibull", options: { shape: 1.5 }, stdlib: ["weibull", 1.5, 1], d3: ["randomWeibull", 1.5] },
  pareto: { name: "pareto", options: { shape: 3 }, stdlib: ["pareto-type1", 3, 1], d3: ["randomPareto", 3] },
  cauchy: { name: "cauchy", options: {}, stdlib: ["cauchy", 0, 1], d3: ["randomCauchy"] },
  gumbel: { name: "gumbel", options: {}, stdlib: ["gumbel", 0, 1], d3: ["randomWeibull", 0] },
  logistic: { name: "logistic", options: {}, stdlib: ["logistic", 0, 1], d3: ["randomLogistic"] },
  laplace: { name: "laplace", options: {}, stdlib: ["laplace", 0, 1] },
  integer: { name: "integer", options: { max: 100 }, stdlib: ["discrete-uniform", 0, 99], d3: ["randomInt", 100] },
  bernoulli: { name: "bernoulli", options: { p: 0.3 }, stdlib: ["bernoulli", 0.3], d3: ["randomBernoulli", 0.3] },
  geometric: { name: "geometric", options: { p: 0.2 }, stdlib: ["geometric", 0.2], d3: ["randomGeometric", 0.2] },
  "poisson 4": { name: "poisson", options: { mean: 4 }, stdlib: ["poisson", 4], d3: ["randomPoisson", 4] },
  "poisson 1000": { name: "poisson", options: { mean: 1000 }, stdlib: ["poisson", 1000], d3: ["randomPoisson", 1000] },
  "binomial 100": {
    name: "binomial",
    options: { n: 100, p: 0.3 },
    stdlib: ["binomial", 100, 0.3],
    d3: ["randomBinomial", 100, 0.3],
  },
  "binomial 10000": {
    name: "binomial",
    options: { n: 1e4, p: 0.3 },
    stdlib: ["binomial", 1e4, 0.3],
    d3: ["randomBinomial", 1e4, 0.3],
  },
  truncatedNormal: { name: "truncatedNormal", options: { min: -2, max: 2 } },
  categorical: { name: "categorical", options: { weights: [1, 2, 3, 4, 5] } },
};
