/**
 * One Monte Carlo job: the price of a European call, which Black and Scholes give in closed form.
 * Shard i draws from stream(i), and the shards' results are merged in order, so the price has the
 * same bits wherever, whenever and however often each shard ran.
 */
import { parseArgs } from "node:util";
import { Presets, SingleBar } from "cli-progress";
import { logNormal, math, Random } from "topfloor";
import { Summary } from "topfloor/stats";

const SPOT = 100;
const STRIKE = 105;
const RATE = 0.05;
const VOLATILITY = 0.2;
const YEARS = 1;

/** The Black-Scholes formula's value for the numbers above. */
const EXACT_PRICE = 8.021352235143176;

export interface Shard {
  seed: string;
  index: number;
  paths: number;
}

/** A Summary's JSON, which any queue can carry. */
export type ShardResult = number[];

export function runShard({ seed, index, paths }: Shard): ShardResult {
  // math.log and math.exp, unlike Math's, give the same bits on every machine.
  const finalPrice = logNormal({
    mu: math.log(SPOT) + (RATE - (VOLATILITY * VOLATILITY) / 2) * YEARS,
    sigma: VOLATILITY * Math.sqrt(YEARS),
  });
  const discount = math.exp(-RATE * YEARS);
  const values = new Random(seed).stream(index).fill(new Float64Array(paths), finalPrice);
  for (let i = 0; i < paths; i++) values[i] = discount * Math.max(values[i] - STRIKE, 0);
  return new Summary().add(values).toJSON();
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
      paths: { type: "string", default: "1000000" },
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

/** Runs every shard through `run`, with a progress bar, and prints the price. */
export async function price(shards: Shard[], run: (shard: Shard) => Promise<ShardResult>): Promise<void> {
  const bar = new SingleBar({}, Presets.shades_classic);
  bar.start(shards.length, 0);
  const results = await Promise.all(
    shards.map((shard: Shard): Promise<ShardResult> => run(shard).finally((): void => bar.increment())),
  );
  bar.stop();
  const total = results.reduce(
    (sum: Summary, result: ShardResult): Summary => sum.merge(Summary.fromJSON(result)),
    new Summary(),
  );
  console.log(
    JSON.stringify({ price: total.mean, standardError: total.sd / Math.sqrt(total.count), exact: EXACT_PRICE }),
  );
}
