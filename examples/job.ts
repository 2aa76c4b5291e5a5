/**
 * One Monte Carlo job: the price of a call on the geometric mean of 16 prices, which has a closed form.
 * Shard i is one replicate: Sobol points that stream(i) scrambles. The shards' results are taken in order, so the
 * price has the same bits wherever, whenever and however often each shard ran, and their spread is its error.
 */
import { parseArgs } from "node:util";
import { Presets, SingleBar } from "cli-progress";
import { joint, math, normal, Random, Sobol } from "topfloor";
import { QuantileSketch, type QuantileSketchJSON, Summary } from "topfloor/stats";

const SPOT = 100;
const STRIKE = 105;
const RATE = 0.05;
const VOLATILITY = 0.2;
/** Over one year. The bridge needs a power of two. */
const STEPS = 16;
const ROWS_AT_ONCE = 1024;

/** For the numbers above: the logarithm of the mean is normal, so Black's formula holds. */
const EXACT_PRICE = 3.5984592623160494;

export interface Shard {
  seed: string;
  index: number;
  paths: number;
}

/** Plain data, which survives both `postMessage` and JSON. */
export interface ShardResult {
  /** This replicate's estimate of the price. */
  price: number;
  /** The distribution of its payoffs. */
  payoffs: QuantileSketchJSON;
}

/** A Brownian path at steps of 1. The first normal sets its end and the next its middle, where Sobol points are most even. */
function bridge(path: Float64Array, z: Float64Array, first: number): void {
  let at = first;
  path[STEPS] = Math.sqrt(STEPS) * z[at++];
  for (let half = STEPS / 2; half >= 1; half >>= 1)
    for (let i = half; i < STEPS; i += 2 * half)
      path[i] = (path[i - half] + path[i + half]) / 2 + Math.sqrt(half / 2) * z[at++];
}

function payoff(path: Float64Array): number {
  const [drift, spread] = [(RATE - (VOLATILITY * VOLATILITY) / 2) / STEPS, VOLATILITY / Math.sqrt(STEPS)];
  let logarithms = 0;
  for (let i = 1; i <= STEPS; i++) logarithms += drift * i + spread * path[i];
  // math.exp, unlike Math's, gives the same bits on every machine.
  return Math.max(SPOT * math.exp(logarithms / STEPS) - STRIKE, 0);
}

export function runShard({ seed, index, paths }: Shard): ShardResult {
  const points = new Sobol(new Random(seed).stream(index), joint({ marginals: new Array(STEPS).fill(normal()) }));
  const [buffer, path] = [new Float64Array(ROWS_AT_ONCE * STEPS), new Float64Array(STEPS + 1)];
  const payoffs = new QuantileSketch();
  let total = 0;
  while (points.position < paths) {
    const z = points.fill(buffer.subarray(0, (paths - points.position) * STEPS));
    for (let at = 0; at < z.length; at += STEPS) {
      bridge(path, z, at);
      const paid = payoff(path);
      total += paid;
      payoffs.add(paid);
    }
  }
  return { price: (math.exp(-RATE) * total) / paths, payoffs: payoffs.toJSON() };
}

export interface Settings {
  shards: Shard[];
  workers: number;
  redisPort: number;
}

export function settings(): Settings {
  const { values } = parseArgs({
    options: {
      seed: { type: "string", default: "option" },
      shards: { type: "string", default: "64" },
      paths: { type: "string", default: "262144" },
      workers: { type: "string", default: "2" },
      "redis-port": { type: "string", default: "6379" },
    },
  });
  const shards = Array.from(
    { length: Number(values.shards) },
    (_: unknown, index: number): Shard => ({ seed: values.seed, index, paths: Number(values.paths) }),
  );
  return { shards, workers: Number(values.workers), redisPort: Number(values["redis-port"]) };
}

/** Runs every shard through `run`, with a progress bar, and prints the price and percentiles of the payoff. */
export async function price(shards: Shard[], run: (shard: Shard) => Promise<ShardResult>): Promise<void> {
  const bar = new SingleBar({}, Presets.shades_classic);
  bar.start(shards.length, 0);
  const results = await Promise.all(
    shards.map((shard: Shard): Promise<ShardResult> => run(shard).finally((): void => bar.increment())),
  );
  bar.stop();
  const prices = new Summary();
  const payoffs = new QuantileSketch();
  for (const result of results) {
    prices.add(result.price);
    payoffs.merge(QuantileSketch.fromJSON(result.payoffs));
  }
  const standardError = prices.sd / Math.sqrt(prices.count);
  const [p95, p99] = payoffs.quantile([0.95, 0.99]);
  console.log(JSON.stringify({ price: prices.mean, standardError, exact: EXACT_PRICE, payoff: { p95, p99 } }));
}
