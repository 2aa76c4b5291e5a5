// Calls the addon with damaged versions of real arguments. It must return or throw, and write only inside its views.
import * as topfloor from "topfloor";
import { Random } from "topfloor";
import { numpyDefaultRng } from "topfloor/compat";
import { catalogue, widthOf } from "./catalogue.js";
import { watchAddon } from "./watch-addon.js";

const calls = [];
const addon = watchAddon((args, call) => {
  // The cache of single draws is far larger than the part that a call writes.
  if (args.every((array) => array.length < 20_000)) calls.push(args.map((array) => array.slice()));
  else if (args[0][0] === 0) calls.push([args[0].map((slot, i) => (i === 2 ? 0 : slot)), new Int32Array(2048)]);
  return call();
});
const distributions = Object.values(catalogue(topfloor));
for (const engine of ["threefry-xoshiro", "shr3", "mt19937", "mt19937-64", "lcg48", "pcg64"]) {
  const rng =
    engine === "pcg64" ? numpyDefaultRng(1, { backend: "native" }) : new Random(1, { engine, backend: "native" });
  const some =
    engine === "threefry-xoshiro" ? distributions : distributions.filter((_, i) => i % 6 === engine.length % 6);
  for (const distribution of [topfloor.normal(), ...some]) rng.fill(new Float32Array(300), distribution);
  const sizes = Int32Array.from({ length: 300 }, (_, i) => 3 * i + 1);
  rng.fillEach(new Int16Array(300), topfloor.binomial, { n: sizes, p: 0.4 });
  rng.fillEach(new Float64Array(300), topfloor.gamma, { shape: sizes });
  rng.fillEach(new Float64Array(300), topfloor.hypergeometric, { good: sizes, bad: 900, draws: 400 });
  rng.fillEach(new Float64Array(300), topfloor.vonMises, { kappa: sizes });
  rng.shuffle(sizes);
  for (let i = 0; i < 10_000; i++) rng[i % 2 ? "random" : "uint32"]();
}

for (const name of ["normal", "beta", "poisson large", "fromPdf", "dirichlet"]) {
  const [distribution, streams] = [catalogue(topfloor)[name], Float64Array.from({ length: 300 }, (_, i) => i * i)];
  new Random(1, { backend: "native" }).fill(new Float64Array(300 * widthOf(distribution)), distribution, { streams });
}
new Random(1, { engine: "mt19937", backend: "native" }).fill(new Float64Array(900), catalogue(topfloor).fromPdf);

for (const name of ["normal", "joint, t", "multivariateNormal"])
  new topfloor.Sobol(new Random(1, { backend: "native" }), catalogue(topfloor)[name]).fill(new Float64Array(600));

const rng = new Random("fuzz", { backend: "js" });
const pick = (list) => list[rng.uint32() % list.length];
const NUMBERS = [
  0,
  -1,
  1,
  2,
  3,
  4,
  12,
  16,
  52,
  64,
  0.5,
  299,
  301,
  624,
  625,
  1023,
  4096,
  65536,
  2 ** 32,
  2 ** 53,
  2 ** 64,
  1e300,
  NaN,
  Infinity,
  -Infinity,
];
const TYPES = [Float64Array, Float32Array, Int8Array, Uint16Array, Int32Array, Uint32Array, BigInt64Array];
const GUARD = 64;

function damage(args) {
  const i = rng.uint32() % args.length;
  const old = args[i];
  const how = rng.uint32() % 8;
  if (how === 0)
    args[i] = pick([
      undefined,
      null,
      7,
      "x",
      {},
      [1],
      new ArrayBuffer(8),
      new DataView(new ArrayBuffer(8)),
      Symbol.iterator,
      args[0],
    ]);
  else if (!ArrayBuffer.isView(old) || !old.length || old instanceof BigInt64Array) args.length = Math.max(i, 1);
  else if (how === 1) args[i] = new (pick(TYPES))(pick([0, 1, 28, 300, old.length]));
  else if (how === 2) args[i] = old.subarray(pick([0, 1]), pick([0, 9, -1]));
  else if (how === 3) old.fill(pick(NUMBERS), pick([0, 8]));
  else if (how === 4) structuredClone(old.buffer, { transfer: [old.buffer] });
  else old[pick([rng.uint32() % Math.min(pick([28, 100]), old.length), old.length - 1])] = pick(NUMBERS);
}

const outcomes = { returned: 0, threw: 0 };
for (let round = 0; round < 12_000; round++) {
  const originals = pick(calls);
  const buffers = originals.map((array) => new ArrayBuffer(array.byteLength + 2 * GUARD));
  const args = originals.map((array, i) => new array.constructor(buffers[i], GUARD, array.length));
  for (const [i, array] of originals.entries()) args[i].set(array);
  args[0][1] = rng.uint32() % addon.exports.kernels.length;
  for (let times = 1 + (rng.uint32() % 2); times > 0; times--) damage(args);
  try {
    addon.exports.call(...args);
    outcomes.returned++;
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
    outcomes.threw++;
  }
  for (const bytes of buffers.filter((buffer) => buffer.byteLength > 0).map((buffer) => new Uint8Array(buffer))) {
    if ([...bytes.subarray(0, GUARD), ...bytes.subarray(-GUARD)].some(Boolean))
      throw new Error(`function ${originals[0][0]} wrote outside a view`);
  }
}
console.log(JSON.stringify({ ...outcomes, functions: [...new Set(calls.map(([slots]) => slots[0]))].sort() }));
