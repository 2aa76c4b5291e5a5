/** A particle filter and an insurance model, each by single calls and by fills, beside the same program on d3-random. */
import * as d3 from "d3-random";
import * as t from "topfloor";
import type { Program } from "./simulations.js";

type Run = () => number;

const [PARTICLES, DAYS, PEOPLE] = [1000, 60, 763];
/** Cases on each day of an outbreak, as a smooth bump. */
const OBSERVED: readonly number[] = Array.from({ length: DAYS }, (_: unknown, day: number): number =>
  Math.round(280 * Math.exp(-(((day - 22) / 8) ** 2))),
);

/** A bootstrap filter for an SIR epidemic. `advance` moves all particles on by a day. It returns the log likelihood. */
function particleFilter(
  advance: (susceptible: Float64Array, infected: Float64Array) => void,
  uniform: () => number,
): Run {
  const [susceptible, infected, weights, oldSusceptible, oldInfected] = Array.from(
    { length: 5 },
    (): Float64Array => new Float64Array(PARTICLES),
  );
  return (): number => {
    let logLikelihood = 0;
    susceptible.fill(PEOPLE - 3);
    infected.fill(3);
    for (const cases of OBSERVED) {
      advance(susceptible, infected);
      let total = 0;
      for (let i = 0; i < PARTICLES; i++) {
        total += 1 / (1 + (infected[i] - cases) ** 2 / (cases + 5));
        weights[i] = total;
      }
      logLikelihood += Math.log(total / PARTICLES);
      oldSusceptible.set(susceptible);
      oldInfected.set(infected);
      // Systematic resampling.
      for (let i = 0, j = 0, offset = uniform(); i < PARTICLES; i++) {
        while (j < PARTICLES - 1 && weights[j] < ((i + offset) * total) / PARTICLES) j++;
        susceptible[i] = oldSusceptible[j];
        infected[i] = oldInfected[j];
      }
    }
    return logLikelihood;
  };
}

const risk = (infected: number): number => (0.45 * infected + 0.01) / PEOPLE;

function filterByCalls(binomial: (n: number, p: number) => number, uniform: () => number): Run {
  return particleFilter((susceptible: Float64Array, infected: Float64Array): void => {
    for (let i = 0; i < PARTICLES; i++) {
      const caught = binomial(susceptible[i], risk(infected[i]));
      infected[i] += caught - binomial(infected[i], 0.118);
      susceptible[i] -= caught;
    }
  }, uniform);
}

function filterByFills(rng: t.Random): Run {
  const [caught, recovered] = [new Float64Array(PARTICLES), new Float64Array(PARTICLES)];
  return particleFilter((susceptible: Float64Array, infected: Float64Array): void => {
    for (let i = 0; i < PARTICLES; i++) caught[i] = risk(infected[i]);
    rng.fillEach(caught, t.binomial, { n: susceptible, p: caught });
    rng.fillEach(recovered, t.binomial, { n: infected, p: 0.118 });
    for (let i = 0; i < PARTICLES; i++) {
      infected[i] += caught[i] - recovered[i];
      susceptible[i] -= caught[i];
    }
  }, rng.sampler());
}

function filterOnD3(): Run {
  const source = d3.randomLcg(0.5);
  const binomial = d3.randomBinomial.source(source);
  return filterByCalls((n: number, p: number): number => binomial(n, p)(), source);
}

const POLICIES = 20_000;

/** Each policy has a gamma frailty, a Poisson count of claims with that mean, and log-normal claims. */
function insuranceByCalls(frailty: () => number, count: (mean: number) => number, claim: () => number): Run {
  const losses = new Float64Array(POLICIES);
  return (): number => {
    for (let i = 0; i < POLICIES; i++) {
      let loss = 0;
      for (let left = count(frailty()); left > 0; left--) loss += claim();
      losses[i] = loss;
    }
    return losses[0];
  };
}

function insuranceByFills(rng: t.Random): Run {
  const [losses, claims] = [new Float64Array(POLICIES), new Float64Array(3 * POLICIES)];
  const [frailty, claim] = [t.gamma({ shape: 2, scale: 0.6 }), t.logNormal({ mu: 7, sigma: 1.2 })];
  return (): number => {
    const counts = rng.fillEach(losses, t.poisson, { mean: rng.fill(losses, frailty) });
    let total = 0;
    for (let i = 0; i < POLICIES; i++) total += counts[i];
    rng.fill(claims.subarray(0, total), claim);
    for (let i = 0, at = 0; i < POLICIES; i++) {
      let loss = 0;
      for (const end = at + counts[i]; at < end; at++) loss += claims[at];
      losses[i] = loss;
    }
    return losses[0];
  };
}

function insuranceOnD3(): Run {
  const source = d3.randomLcg(0.5);
  const poisson = d3.randomPoisson.source(source);
  return insuranceByCalls(
    d3.randomGamma.source(source)(2, 0.6),
    (mean: number): number => poisson(mean)(),
    d3.randomLogNormal.source(source)(7, 1.2),
  );
}

const FILTER = { peerName: "d3", steps: PARTICLES * DAYS, peer: filterOnD3 };
const INSURANCE = { peerName: "d3", steps: POLICIES, peer: insuranceOnD3 };

export const PORTED: Readonly<Record<string, Program>> = {
  "particle filter, by single calls": {
    ...FILTER,
    ours: (rng: t.Random): Run => filterByCalls((n: number, p: number): number => rng.binomial(n, p), rng.sampler()),
  },
  "particle filter, by fillEach": { ...FILTER, ours: filterByFills },
  "insurance model, by single calls": {
    ...INSURANCE,
    ours: (rng: t.Random): Run =>
      insuranceByCalls(
        (): number => rng.gamma(2, 0.6),
        (mean: number): number => rng.poisson(mean),
        (): number => rng.logNormal(7, 1.2),
      ),
  },
  "insurance model, by fills": { ...INSURANCE, ours: insuranceByFills },
};
