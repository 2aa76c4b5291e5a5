// Serves requests that each make all that they use, and prints the live bytes after each tenth of them.
import * as t from "topfloor";
import { quantile, sampleQuantile } from "topfloor/stats";
import { liveBytes } from "./live-bytes.js";

const [requests, leakedBytes] = process.argv.slice(2).map(Number);
const root = new t.Random("soak");
const leaked = [];
let aborted = 0;

async function serve(id) {
  const rng = id % 50 === 0 ? new t.Random(id, { engine: "mt19937" }) : root.stream("request", id);
  const weights = rng.fill(new Float64Array(20 + (id % 200)), t.exponential());
  const [table, load] = [t.categorical({ weights }), t.gamma({ shape: 1 + id / 1000 })];
  for (let i = 0; i < 100; i++) rng.sample(i % 2 ? table : load);
  rng.pickMany(weights.length, 5, { weights: new t.WeightTree(weights) });
  rng.pickMany(1e9, 40);
  rng.fillEach(weights, t.poisson, { mean: weights });
  if (id % 100 === 0) {
    const model = t.joint({
      marginals: [table, t.truncated({ distribution: load, min: 1 })],
      correlation: [1, 0.5, 0.5, 1],
    });
    quantile(load, 0.99);
    sampleQuantile(new t.Sobol(rng, model).fill(new Float64Array(256)), 0.5);
    rng.sample(t.normal({ layers: 4 << (id % 7) }));
  }
  const stop = new AbortController();
  const pending = rng.fillAsync(new Float64Array(2000), id % 3 ? table : load, { signal: stop.signal });
  if (id % 7 === 0) stop.abort();
  await pending.catch((error) => {
    if (error.name !== "AbortError") throw error;
    aborted++;
  });
  if (leakedBytes > 0) leaked.push(new Uint8Array(leakedBytes));
}

const live = [];
for (let id = 0; id < requests; ) {
  await Promise.all(Array.from({ length: 50 }, () => serve(id++)));
  if (id % (requests / 10) === 0) live.push(await liveBytes());
}
console.log(JSON.stringify({ live, aborted, leaked: leaked.length }));
