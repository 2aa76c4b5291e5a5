/** Picks and other short work, against the obvious JavaScript on d3's randomLcg. */
import { randomLcg, randomNormal } from "d3-random";
import * as t from "topfloor";
import type { Draw } from "../lib/cli/bench/timing.js";
import type { Program } from "./simulations.js";

/** One piece of work, which returns a number from its result. */
type Work = (i: number) => number;

function program(goal: number, steps: number, ours: (rng: t.Random) => Work, peer: (u: Draw) => Work): Program {
  const repeated = (work: Work) => (): number => {
    let sum = 0;
    for (let i = 0; i < steps; i++) sum += work(i);
    return sum;
  };
  return {
    peerName: "plain JavaScript",
    goal,
    steps,
    ours: (rng: t.Random): (() => number) => repeated(ours(rng)),
    peer: (): (() => number) => repeated(peer(randomLcg(0.5))),
  };
}

const count = (length: number): number[] => Array.from({ length }, (_: unknown, i: number): number => i);
const DATA = count(1000).map(Math.sin);
const [FEW, DECK, MANY, LIST] = [count(5), count(52), count(200), count(100_000)];
const WEIGHTS = count(12).map((i: number): number => 1.5 + (i % 5));
const ORDER = new t.Random(3).fill(new Int32Array(4096), t.integer({ max: 60 }));

function scan(u: Draw, weights: readonly number[]): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i];
  let rest = u() * total;
  for (let i = 0; i < weights.length; i++) {
    rest -= weights[i];
    if (rest < 0) return i;
  }
  return weights.length - 1;
}

function shuffle(u: Draw, items: number[]): number[] {
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(u() * (i + 1));
    const held = items[i];
    items[i] = items[j];
    items[j] = held;
  }
  return items;
}

function distinct(u: Draw, items: readonly number[], k: number): number[] {
  const found: number[] = [];
  while (found.length < k) {
    const item = items[Math.floor(u() * items.length)];
    if (!found.includes(item)) found.push(item);
  }
  return found;
}

/** A tree of sums that adds each change to the sums above it, and so drifts. */
function plainTree(u: Draw): Work {
  const sums = new Float64Array(16384).fill(1, 8192, 8192 + 5000);
  for (let at = 8191; at > 0; at--) sums[at] = sums[2 * at] + sums[2 * at + 1];
  return (i: number): number => {
    let [at, rest] = [1, u() * sums[1]];
    while (at < 8192) {
      at *= 2;
      if (rest >= sums[at]) rest -= sums[at++];
    }
    for (let up = at, change = WEIGHTS[i % 12] - sums[at]; up > 0; up >>= 1) sums[up] += change;
    return at;
  };
}

export const SHORT_WORK: Readonly<Record<string, Program>> = {
  "a bootstrap sample of 1,000": program(
    1.2,
    20,
    (rng: t.Random) => (): number => rng.pickMany(DATA, 1000, { replace: true })[0],
    (u: Draw) => (): number => {
      const sample = new Array(1000);
      for (let i = 0; i < 1000; i++) sample[i] = DATA[Math.floor(u() * 1000)];
      return sample[0];
    },
  ),
  "pick 1 of 5": program(
    0.9,
    20_000,
    (rng: t.Random) => (): number => rng.pick(FEW),
    (u: Draw) => (): number => FEW[Math.floor(u() * FEW.length)],
  ),
  "pick 1 of 12 by weights": program(
    1,
    10_000,
    (rng: t.Random) => (): number => rng.pick(12, { weights: WEIGHTS }),
    (u: Draw) => (): number => scan(u, WEIGHTS),
  ),
  "shuffle 52 cards": program(
    1,
    500,
    (rng: t.Random) => (): number => rng.shuffle(DECK)[0],
    (u: Draw) => (): number => shuffle(u, DECK)[0],
  ),
  "pick 3 of 200": program(
    0.8,
    5000,
    (rng: t.Random) => (): number => rng.pickMany(MANY, 3)[0],
    (u: Draw) => (): number => distinct(u, MANY, 3)[0],
  ),
  "pick 100 of a plain array of 100,000": program(
    1,
    100,
    (rng: t.Random) => (): number => rng.pickMany(LIST, 100)[0],
    (u: Draw) => (): number => distinct(u, LIST, 100)[0],
  ),
  "a sample of a 3-dimensional normal": program(
    1.5,
    5000,
    (rng: t.Random): Work => {
      const tied = t.multivariateNormal({ covariance: [1, 0.6, 0, 0.6, 1, 0.48, 0, 0.48, 1] });
      return (): number => rng.sample(tied)[2];
    },
    (u: Draw): Work => {
      const normal = randomNormal.source(u)();
      return (): number => {
        const [x, y, z] = [normal(), normal(), normal()];
        return [x, 0.6 * x + 0.8 * y, 0.6 * y + 0.8 * z][2];
      };
    },
  ),
  "60 streams with a sampler each, in no order": program(
    1,
    20_000,
    (rng: t.Random): Work => {
      const all = count(60).map((id: number): Draw => rng.stream(id).sampler(t.exponential({ rate: 1 + id })));
      return (i: number): number => all[ORDER[i & 4095]]();
    },
    (): Work => {
      const all = count(60).map((id: number): Draw => {
        const u = randomLcg(id + 1);
        return (): number => -Math.log1p(-u()) / (1 + id);
      });
      return (i: number): number => all[ORDER[i & 4095]]();
    },
  ),
  "5,000 rates that change: a pick and an update": program(
    1,
    10_000,
    (rng: t.Random): Work => {
      const weights = new t.WeightTree(new Float64Array(5000).fill(1));
      return (i: number): number => {
        const picked = rng.pick(5000, { weights });
        weights.set(picked, WEIGHTS[i % 12]);
        return picked;
      };
    },
    plainTree,
  ),
};
