/**
 * The variates behind `topfloor/d3`. Without a source they are topfloor's own. On a user's source they
 * spend its uniforms as d3-random's choice of algorithms does, so a seeded d3 program keeps its
 * results, to within rounding.
 */

import { beta } from "../distributions/beta.js";
import { binomial } from "../distributions/binomial.js";
import type { Distribution } from "../distributions/distribution.js";
import { gamma } from "../distributions/gamma.js";
import { poisson } from "../distributions/poisson.js";
import { lazy } from "../lazy.js";
import { log } from "../math/elementary.js";
import { log1p, pow } from "../math/power.js";
import { sharedSource } from "../randn.js";
import { around, type Random } from "../random.js";
import { attemptGamma } from "../samplers/gamma.js";

export type Draw = () => number;

/** The generator behind every function that is given no source: that of `rand` and `randn`. */
export const shared: () => Random = /* @__PURE__ */ lazy((): Random => around(sharedSource(), undefined));

/** Below this mean, counts are found by adding up waiting times. */
const FEW = 16;

export class SourceVariates {
  readonly uniform: Draw;
  readonly #gammaNormal: Draw;
  /** Counts split by gammas of their own, so that they take no spare normal from a gamma's. */
  protected splitter: SourceVariates | undefined;

  constructor(uniform: Draw) {
    this.uniform = uniform;
    this.#gammaNormal = this.#polar();
  }

  exponential(): number {
    return -log1p(-this.uniform());
  }

  normal(mean: number, sd: number): Draw {
    const standard = this.#polar();
    return (): number => mean + sd * standard();
  }

  /** Marsaglia and Tsang (2000). */
  gamma(shape: number): Draw {
    if (shape < 0) throw new RangeError(`randomGamma: invalid k: it must be >= 0, got ${shape}`);
    if (!(shape > 0 && shape < Infinity)) return (): number => shape;
    if (shape === 1) return (): number => this.exponential();
    const own = shape < 1 ? shape + 1 : shape;
    const leastNormal = -3 * Math.sqrt(own - 1 / 3);
    return (): number => {
      for (;;) {
        const z = this.#gammaNormal();
        const value = z > leastNormal ? attemptGamma(own, z, this.uniform()) : -1;
        if (value >= 0) return shape < 1 ? value * pow(this.uniform(), 1 / shape) : value;
      }
    };
  }

  beta(a: number, b: number): Draw {
    const [first, second] = [this.gamma(a), this.gamma(b)];
    return (): number => {
      const x = first();
      return x === 0 ? 0 : x / (x + second());
    };
  }

  /** Splits at an order statistic until few successes or failures remain (Knuth, TAOCP 3.4.1). */
  binomial(n: number, p: number): Draw {
    return (): number => {
      let [settled, trials, probability] = [0, n, p];
      while (trials * probability > FEW && trials * (1 - probability) > FEW) {
        const rank = Math.floor((trials + 1) * probability);
        const pivot = this.beta(rank, trials - rank + 1)();
        if (pivot <= probability)
          [settled, trials, probability] = [settled + rank, trials - rank, (probability - pivot) / (1 - pivot)];
        else [trials, probability] = [rank - 1, probability / pivot];
      }
      const rate = -log1p(-Math.min(probability, 1 - probability));
      let rarer = -1;
      for (let waited = 0; rate > 0 && waited <= trials; rarer++) waited += 1 + Math.floor(this.exponential() / rate);
      return settled + (probability < 0.5 ? Math.max(rarer, 0) : trials - Math.max(rarer, 0));
    };
  }

  /** Skips most arrivals by one gamma each time (Ahrens and Dieter 1974). */
  poisson(mean: number): Draw {
    this.splitter ??= new SourceVariates(this.uniform);
    const splitter = this.splitter;
    return (): number => {
      let [count, time] = [0, mean];
      while (time > FEW) {
        const arrivals = Math.floor(0.875 * time);
        const taken = this.gamma(arrivals)();
        if (taken > time) return count + splitter.binomial(arrivals - 1, time / taken)();
        [count, time] = [count + arrivals, time - taken];
      }
      for (let waited = this.exponential(); waited <= time; count++) waited += this.exponential();
      return count;
    };
  }

  #polar(): Draw {
    let spare = NaN;
    return (): number => {
      let value = spare;
      spare = NaN;
      for (let attempts = 0; Number.isNaN(value); attempts++) {
        const [x, y] = [2 * this.uniform() - 1, 2 * this.uniform() - 1];
        const square = x * x + y * y;
        if (attempts > 1e6 || Number.isNaN(square))
          throw new RangeError(`topfloor/d3: source must give varied numbers in [0, 1), got ${(x + 1) / 2}`);
        if (square === 0 || square > 1) continue;
        const factor = Math.sqrt((-2 * log(square)) / square);
        [value, spare] = [y * factor, x * factor];
      }
      return value;
    };
  }
}

/** Parameters that topfloor refuses but d3 accepts, such as a shape of 0, go the base class's way. */
function orElse(make: () => Distribution, otherwise: () => Draw): Draw {
  try {
    const distribution = make();
    const rng = shared();
    return (): number => rng.sample(distribution);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return otherwise();
  }
}

export class OwnVariates extends SourceVariates {
  constructor() {
    super((): number => shared().random());
    // Its gammas keep no spare normal, which would outlive `setSeed`.
    this.splitter = this;
  }

  override exponential(): number {
    return shared().exponential();
  }

  override normal(mean: number, sd: number): Draw {
    const rng = shared();
    return (): number => mean + sd * rng.normal();
  }

  override gamma(shape: number): Draw {
    return orElse(
      (): Distribution => gamma({ shape }),
      (): Draw => super.gamma(shape),
    );
  }

  override beta(a: number, b: number): Draw {
    return orElse(
      (): Distribution => beta({ alpha: a, beta: b }),
      (): Draw => super.beta(a, b),
    );
  }

  override binomial(n: number, p: number): Draw {
    return orElse(
      (): Distribution => binomial({ n, p }),
      (): Draw => super.binomial(n, p),
    );
  }

  override poisson(mean: number): Draw {
    return orElse(
      (): Distribution => poisson({ mean }),
      (): Draw => super.poisson(mean),
    );
  }
}
