/** Whole simulations, each written for topfloor and as the peer's users would write it. */
import { createRequire } from "node:module";
import * as d3 from "d3-random";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import * as topfloor from "topfloor";
import type { Draw } from "../lib/cli/bench/timing.js";

/** Runs the simulation once, and returns its result. */
type Run = () => number;

export interface Program {
  readonly peerName: string;
  /** The least that the peer's time over ours should be, if there is a goal. */
  readonly goal?: number;
  /** What one run's time is divided by. */
  readonly steps: number;
  ours(rng: topfloor.Random): Run;
  peer(): Run;
}

const STEPS = 20_000;
const lcg = (): Draw => d3.randomLcg(0.5);

/** The mean wait at one server, by Lindley's recursion. */
function queue(gap: Draw, service: Draw): Run {
  return (): number => {
    let [wait, total] = [0, 0];
    for (let i = 0; i < STEPS; i++) {
      wait = Math.max(0, wait + service() - gap());
      total += wait;
    }
    return total / STEPS;
  };
}

function thompson(beta: (wins: number, losses: number) => number, uniform: Draw): Run {
  return (): number => {
    const [wins, losses] = [new Float64Array(40).fill(1), new Float64Array(40).fill(1)];
    for (let round = 0; round < STEPS / 40; round++) {
      let [best, bestValue] = [0, -1];
      for (let arm = 0; arm < 40; arm++) {
        const value = beta(wins[arm], losses[arm]);
        if (value > bestValue) [best, bestValue] = [arm, value];
      }
      (uniform() < 0.1 + best / 100 ? wins : losses)[best]++;
    }
    return wins[39];
  };
}

/** A normal sample's mean and precision. */
function gibbs(gamma: (shape: number, scale: number) => number, normal: (mean: number, sd: number) => number): Run {
  return (): number => {
    let [mean, total] = [0, 0];
    for (let i = 0; i < STEPS; i++) {
      const precision = gamma(15 + (i & 1), 2 / (30 + 30 * (mean - 1) * (mean - 1)));
      mean = normal(1, 1 / Math.sqrt(30 * precision));
      total += mean;
    }
    return total / STEPS;
  };
}

/** A chain-binomial epidemic in 50 towns, with imported cases: three draws for each town and day. */
function epidemic(binomial: (n: number, p: number) => number, poisson: (mean: number) => number): Run {
  return (): number => {
    let cases = 0;
    for (let town = 0; town < 50; town++) {
      const size = 400 * (town + 1);
      let [susceptible, infected] = [size - 10, 10];
      for (let day = 0; day < 100; day++) {
        const caught = binomial(susceptible, (0.3 * infected + 0.1) / size);
        const imported = Math.min(poisson(0.1 + infected / 450), susceptible - caught);
        infected += caught + imported - binomial(infected, 0.1);
        susceptible -= caught + imported;
      }
      cases += size - susceptible;
    }
    return cases;
  };
}

/** Each newcomer links to an earlier node. */
function attachment(below: (bound: number) => number): Run {
  const links = new Int32Array(STEPS + 1);
  return (): number => {
    for (let size = 1; size <= STEPS; size++) links[size] = below(size);
    return links[STEPS];
  };
}

interface Agent {
  random(): number;
  normal(): number;
}

/** 100,000 agents for 100 ticks, from their making on. */
export function agents(make: (id: number) => Agent, ticks: number = 100): Run {
  return (): number => {
    const all = Array.from({ length: 100_000 }, (_: unknown, id: number): Agent => make(id));
    const places = new Float64Array(all.length);
    for (let tick = 0; tick < ticks; tick++)
      for (let i = 0; i < all.length; i++) if (all[i].random() < 0.5) places[i] += all[i].normal();
    return places[0];
  };
}

class PureRandAgent implements Agent {
  readonly #engine: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number) {
    this.#engine = xoroshiro128plus(seed);
  }

  random(): number {
    return uniformFloat64(this.#engine);
  }

  normal(): number {
    for (;;) {
      const [x, y] = [2 * this.random() - 1, 2 * this.random() - 1];
      const square = x * x + y * y;
      if (square < 1 && square > 0) return x * Math.sqrt((-2 * Math.log(square)) / square);
    }
  }
}

function stored(draw: (i: number) => number, steps: number = STEPS): Run {
  const out = new Float64Array(steps);
  return (): number => {
    for (let i = 0; i < steps; i++) out[i] = draw(i);
    return out[steps - 1];
  };
}

function sumOf50(draw: Draw): number {
  let sum = 0;
  for (let i = 0; i < 50; i++) sum += draw();
  return sum;
}

function onClassicEngine(engine: "mt19937" | "shr3"): Program {
  return {
    peerName: "stdlib's ziggurat",
    goal: 2.5,
    steps: STEPS,
    ours(rng: topfloor.Random): Run {
      const own = new topfloor.Random(rng.seed, { engine });
      return stored((): number => own.normal());
    },
    peer: (): Run => stored(createRequire(import.meta.url)("@stdlib/random-base-improved-ziggurat").factory()),
  };
}

/** The first `count` of ten distributions in turn. */
function inTurn(count: number): Program {
  return {
    peerName: "d3",
    steps: STEPS,
    ours(rng: topfloor.Random): Run {
      const t = topfloor;
      const all = [
        t.exponential(),
        t.logNormal(),
        t.gamma({ shape: 3 }),
        t.normal(),
        t.poisson({ mean: 6 }),
        t.uniform(),
        t.weibull({ shape: 2 }),
        t.beta({ alpha: 2, beta: 5 }),
        t.binomial({ n: 50, p: 0.2 }),
        t.pareto({ shape: 3 }),
      ];
      return stored((i: number): number => rng.sample(all[i % count]));
    },
    peer(): Run {
      const source = lcg();
      const all = [
        d3.randomExponential.source(source)(1),
        d3.randomLogNormal.source(source)(),
        d3.randomGamma.source(source)(3),
        d3.randomNormal.source(source)(),
        d3.randomPoisson.source(source)(6),
        d3.randomUniform.source(source)(),
        d3.randomWeibull.source(source)(2),
        d3.randomBeta.source(source)(2, 5),
        d3.randomBinomial.source(source)(50, 0.2),
        d3.randomPareto.source(source)(3),
      ];
      return stored((i: number): number => all[i % count]());
    },
  };
}

/** `count` generators, each drawing `burst` normals in its turn. */
function inBursts(count: number, burst: number): Program {
  const turn = (i: number): number => ((i / burst) | 0) % count;
  return {
    peerName: "d3",
    steps: 200_000,
    ours(rng: topfloor.Random): Run {
      const all = Array.from({ length: count }, (_: unknown, id: number): topfloor.Random => rng.stream(id));
      return stored((i: number): number => all[turn(i)].normal(), 200_000);
    },
    peer(): Run {
      const all = Array.from(
        { length: count },
        (_: unknown, id: number): Draw => d3.randomNormal.source(d3.randomLcg(id + 1))(),
      );
      return stored((i: number): number => all[turn(i)](), 200_000);
    },
  };
}

export const PROGRAMS: Readonly<Record<string, Program>> = {
  "queue: an exponential and a log-normal in turn": {
    peerName: "d3",
    goal: 4,
    steps: STEPS,
    ours(rng: topfloor.Random): Run {
      const [gap, service] = [topfloor.exponential({ rate: 0.8 }), topfloor.logNormal({ mu: -0.2, sigma: 0.5 })];
      return queue(
        (): number => rng.sample(gap),
        (): number => rng.sample(service),
      );
    },
    peer(): Run {
      const source = lcg();
      return queue(d3.randomExponential.source(source)(0.8), d3.randomLogNormal.source(source)(-0.2, 0.5));
    },
  },
  "Thompson sampling: 40 betas that change": {
    peerName: "d3",
    goal: 2.5,
    steps: STEPS,
    ours: (rng: topfloor.Random): Run => thompson((a: number, b: number): number => rng.beta(a, b), rng.sampler()),
    peer(): Run {
      const source = lcg();
      const beta = d3.randomBeta.source(source);
      return thompson((a: number, b: number): number => beta(a, b)(), source);
    },
  },
  "Gibbs sampler: a gamma and a normal that change": {
    peerName: "d3",
    goal: 2.5,
    steps: STEPS,
    ours: (rng: topfloor.Random): Run =>
      gibbs(
        (shape: number, scale: number): number => rng.gamma(shape, scale),
        (mean: number, sd: number): number => rng.normal(mean, sd),
      ),
    peer(): Run {
      const source = lcg();
      const [gamma, normal] = [d3.randomGamma.source(source), d3.randomNormal.source(source)];
      return gibbs(
        (shape: number, scale: number): number => gamma(shape, scale)(),
        (mean: number, sd: number): number => normal(mean, sd)(),
      );
    },
  },
  "epidemic: binomials and Poissons that change": {
    peerName: "d3",
    goal: 3,
    steps: 15_000,
    ours: (rng: topfloor.Random): Run =>
      epidemic(
        (n: number, p: number): number => rng.binomial(n, p),
        (mean: number): number => rng.poisson(mean),
      ),
    peer(): Run {
      const source = lcg();
      const [binomial, poisson] = [d3.randomBinomial.source(source), d3.randomPoisson.source(source)];
      return epidemic(
        (n: number, p: number): number => binomial(n, p)(),
        (mean: number): number => poisson(mean)(),
      );
    },
  },
  "an integer below a bound that changes": {
    peerName: "Math.random",
    goal: 1,
    steps: STEPS,
    ours: (rng: topfloor.Random): Run => attachment((bound: number): number => rng.integer(bound)),
    peer: (): Run => attachment((bound: number): number => Math.floor(Math.random() * bound)),
  },
  "100,000 agents, a stream each": {
    peerName: "pure-rand",
    goal: 0.6,
    steps: 1e7,
    ours: (rng: topfloor.Random): Run => agents((id: number): Agent => rng.stream(id)),
    peer: (): Run => agents((id: number): Agent => new PureRandAgent(id)),
  },
  "a new stream for each request, 50 normals": {
    peerName: "d3",
    goal: 1.2,
    steps: 2000,
    ours: (rng: topfloor.Random): Run =>
      stored((id: number): number => {
        const own = rng.stream(id);
        return sumOf50((): number => own.normal());
      }, 2000),
    peer: (): Run => stored((id: number): number => sumOf50(d3.randomNormal.source(d3.randomLcg(id + 1))()), 2000),
  },
  "rng.normal() on mt19937": onClassicEngine("mt19937"),
  "rng.normal() on shr3": onClassicEngine("shr3"),
  "three distributions in turn": inTurn(3),
  "ten distributions in turn": inTurn(10),
  "8 generators in turn": inBursts(8, 1),
  "200 generators in turn": inBursts(200, 1),
  "200 generators in bursts of 10": inBursts(200, 10),
  "200 generators in bursts of 100": inBursts(200, 100),
  "a gamma made for each draw": {
    peerName: "d3",
    steps: STEPS,
    ours: (rng: topfloor.Random): Run =>
      stored((i: number): number => rng.sample(topfloor.gamma({ shape: 1.5 + i / 100 }))),
    peer(): Run {
      const gamma = d3.randomGamma.source(lcg());
      return stored((i: number): number => gamma(1.5 + i / 100)());
    },
  },
  "a far seek before each normal": {
    peerName: "d3, seeded anew",
    steps: STEPS,
    ours: (rng: topfloor.Random): Run => stored((i: number): number => rng.seek(i * 7919).normal()),
    peer: (): Run => stored((i: number): number => d3.randomNormal.source(d3.randomLcg(i + 1))()()),
  },
  "Float32 fills of 50 normals": {
    peerName: "d3",
    steps: 400,
    ours(rng: topfloor.Random): Run {
      const [out, noise] = [new Float32Array(50), topfloor.normal()];
      return stored((): number => rng.fill(out, noise)[49], 400);
    },
    peer(): Run {
      const [out, noise] = [new Float32Array(50), d3.randomNormal.source(lcg())()];
      return stored((): number => {
        for (let i = 0; i < 50; i++) out[i] = noise();
        return out[49];
      }, 400);
    },
  },
};
