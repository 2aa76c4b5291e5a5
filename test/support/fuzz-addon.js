// Calls the addon with damaged versions of real arguments. It must return or throw, and write only inside its views.
import { exponential, fromPdf, gamma, normal, Random, weibull } from "topfloor";
import { watchAddon } from "./watch-addon.js";

const calls = [];
const addon = watchAddon((name, args, call) => {
  calls.push([name, args.map((array) => array.slice())]);
  return call();
});
const distributions = [
  normal(),
  normal({ method: "etf", bits: 32 }),
  normal({ method: "marsaglia" }),
  normal({ method: "polar" }),
  exponential(),
  gamma({ shape: 2 }),
  gamma({ shape: 0.5 }),
  weibull({ shape: 2 }),
  fromPdf((x) => 1 + x, { support: [0, 1], layers: 16 }),
];
for (const engine of ["threefry-xoshiro", "shr3", "mt19937", "mt19937-64", "lcg48"]) {
  const rng = new Random(1, { engine, backend: "native" });
  for (const distribution of distributions) rng.fill(new Float32Array(300), distribution);
  for (let i = 0; i < 100; i++) rng.random();
}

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
  else old[pick([rng.uint32() % Math.min(28, old.length), old.length - 1])] = pick(NUMBERS);
}

const outcomes = { returned: 0, threw: 0 };
for (let round = 0; round < 6000; round++) {
  const [name, originals] = pick(calls);
  const buffers = originals.map((array) => new ArrayBuffer(array.byteLength + 2 * GUARD));
  const args = originals.map((array, i) => new array.constructor(buffers[i], GUARD, array.length));
  for (const [i, array] of originals.entries()) args[i].set(array);
  args[0][0] = rng.uint32() % addon.exports.kernels.length;
  for (let times = 1 + (rng.uint32() % 2); times > 0; times--) damage(args);
  try {
    addon.exports[name](...args);
    outcomes.returned++;
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
    outcomes.threw++;
  }
  for (const bytes of buffers.filter((buffer) => buffer.byteLength > 0).map((buffer) => new Uint8Array(buffer))) {
    if ([...bytes.subarray(0, GUARD), ...bytes.subarray(-GUARD)].some(Boolean))
      throw new Error(`${name} wrote outside a view`);
  }
}
console.log(JSON.stringify({ ...outcomes, functions: [...new Set(calls.map(([name]) => name))].sort() }));
