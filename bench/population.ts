/** Programs over a population or many paths, and their parts, each beside plain JavaScript. Some are in peers/numpy_peer.py too. */
import * as t from "topfloor";
import { boxMuller } from "../lib/cli/bench/yardsticks.js";
import type { Program } from "./simulations.js";

type Run = () => number;

const PEOPLE = 200_000;
const LENGTH = 65536;

/** Draws the fate and the growth of each of the ids, for one tick. */
type Drawer = (tick: number, ids: Float64Array, fate: Float64Array, growth: Float64Array) => void;

/** One tick, in which each of the dead is replaced by a newborn with a new id. */
function population(draw: Drawer): Run {
  const ids = Float64Array.from({ length: PEOPLE }, (_: unknown, i: number): number => i);
  const [wealth, fate, growth] = [1, 0, 0].map((x: number): Float64Array => new Float64Array(PEOPLE).fill(x));
  let [tick, nextId] = [0, PEOPLE];
  return (): number => {
    draw(tick++, ids, fate, growth);
    for (let i = 0; i < PEOPLE; i++) {
      wealth[i] = fate[i] < 0.01 ? 1 : wealth[i] * growth[i];
      if (fate[i] < 0.01) ids[i] = nextId++;
    }
    return wealth[0];
  };
}

/** MurmurHash3's last step. */
function scrambled(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

function byHand(tick: number, ids: Float64Array, fate: Float64Array, growth: Float64Array): void {
  const uniform = (key: number, k: number): number => ((scrambled(key + k * 0x3779b9) >>> 0) + 0.5) / 2 ** 32;
  for (let i = 0, salt = scrambled(tick + 1); i < PEOPLE; i++) {
    const key = scrambled(ids[i] ^ salt);
    fate[i] = uniform(key, 1);
    growth[i] = Math.exp(0.1 * Math.sqrt(-2 * Math.log(uniform(key, 2))) * Math.cos(2 * Math.PI * uniform(key, 3)));
  }
}

const [PATHS, STEPS] = [8192, 64];

/** A call's price under Heston's model, by Euler steps with the variance cut at 0. Each path keeps its prices. */
function heston(
  normals: (out: Float64Array) => unknown,
  exponentials: (x: Float64Array, out: Float64Array) => unknown,
): Run {
  const [z, w, logs, variances, prices] = [0, 0, 0, 0, 0].map((): Float64Array => new Float64Array(PATHS));
  const [dt, rho] = [1 / STEPS, -0.7];
  return (): number => {
    let sum = 0;
    logs.fill(0);
    variances.fill(0.04);
    for (let step = 0; step < STEPS; step++) {
      normals(z);
      normals(w);
      for (let i = 0; i < PATHS; i++) {
        const v = Math.max(variances[i], 0);
        const root = Math.sqrt(v * dt);
        logs[i] += (0.03 - v / 2) * dt + root * z[i];
        variances[i] += 2 * (0.04 - v) * dt + 0.3 * root * (rho * z[i] + Math.sqrt(1 - rho * rho) * w[i]);
      }
      exponentials(logs, prices);
      for (let i = 0; i < PATHS; i++) sum += prices[i];
    }
    return sum / PATHS / STEPS;
  };
}

function overStreams(goal: number, distribution: t.Distribution): Program {
  const streams = Float64Array.from({ length: LENGTH }, (_: unknown, i: number): number => 3 * i);
  const out = new Float64Array(LENGTH);
  return {
    peerName: "stream(id).sample",
    goal,
    steps: LENGTH,
    ours:
      (rng: t.Random): Run =>
      (): number =>
        rng.fill(out, distribution, { streams })[0],
    peer(): Run {
      const rng = new t.Random(1);
      return (): number => {
        for (let i = 0; i < LENGTH; i++) out[i] = rng.stream(streams[i]).sample(distribution);
        return out[0];
      };
    },
  };
}

function overArray(name: "exp" | "log"): Program {
  const [x, out, plain] = [
    new t.Random(1).fill(new Float64Array(LENGTH), t.exponential()),
    new Float64Array(LENGTH),
    Math[name],
  ];
  return {
    peerName: `Math.${name}`,
    goal: 5,
    steps: LENGTH,
    ours: (): Run => (): number => t.math[name](x, { out })[0],
    peer: (): Run => (): number => {
      for (let i = 0; i < LENGTH; i++) out[i] = plain(x[i]);
      return out[0];
    },
  };
}

export const POPULATION: Readonly<Record<string, Program>> = {
  "a tick of 200,000 with births and deaths": {
    peerName: "a 32-bit hash",
    goal: 1,
    steps: PEOPLE,
    ours(rng: t.Random): Run {
      const [flat, skewed] = [t.uniform(), t.logNormal({ sigma: 0.1 })];
      return population((tick: number, streams: Float64Array, fate: Float64Array, growth: Float64Array): void => {
        rng.stream("hazard", tick).fill(fate, flat, { streams });
        rng.stream("growth", tick).fill(growth, skewed, { streams });
      });
    },
    peer: (): Run => population(byHand),
  },
  "Heston paths": {
    peerName: "Math.random",
    steps: PATHS * STEPS,
    ours: (rng: t.Random): Run =>
      heston(
        (out: Float64Array): unknown => rng.fill(out, t.normal()),
        (x: Float64Array, out: Float64Array): unknown => t.math.exp(x, { out }),
      ),
    peer(): Run {
      const normal = boxMuller();
      const normals = (out: Float64Array): void => {
        for (let i = 0; i < PATHS; i++) out[i] = normal();
      };
      return heston(normals, (x: Float64Array, out: Float64Array): void => {
        for (let i = 0; i < PATHS; i++) out[i] = Math.exp(x[i]);
      });
    },
  },
  "a normal for each id": overStreams(12, t.normal()),
  "a log-normal for each id": overStreams(12, t.logNormal()),
  "a negative binomial for each id": overStreams(1, t.negativeBinomial({ n: 5, p: 0.3 })),
  "math.exp of an array": overArray("exp"),
  "math.log of an array": overArray("log"),
};

export const IN_NUMPY: readonly string[] = Object.keys(POPULATION).slice(0, 2);
