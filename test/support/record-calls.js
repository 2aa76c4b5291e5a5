// Writes every call that the digest makes to the addon, and some threaded fills, to the file given,
// for test/native/replay.cc. Prints the digest and the number of calls.
import { appendFileSync, writeFileSync } from "node:fs";
import * as topfloor from "topfloor";
import * as compat from "topfloor/compat";
import * as stats from "topfloor/stats";
import { catalogue, digestOf, outputs } from "./catalogue.js";
import { watchAddon } from "./watch-addon.js";

const ELEMENTS = [Float64Array, Float32Array, Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array];
const path = process.argv[2];

function padded(array) {
  const bytes = Buffer.alloc(Math.ceil(array.byteLength / 8) * 8);
  bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return bytes;
}

let calls = 0;
writeFileSync(path, "");
/** Of the cache of single draws, only the part that a call writes. */
function withinCache([slots, out, ...rest]) {
  const halves = slots[0] === 0 ? 2 : 1;
  const part = out.subarray(halves * slots[2], halves * (slots[2] + slots[3]));
  slots[2] = 0;
  return [slots, part, ...rest];
}

watchAddon((args, call) => {
  if (args[1].byteLength > 5e6) args.splice(0, args.length, ...withinCache(args));
  const before = args.map(padded);
  const result = call();
  const parts = args.flatMap((array, i) => {
    // The replay gives a parameter that is also the output a copy of its own.
    const changed = !(i > 1 && array.buffer === args[1].buffer) && !padded(array).equals(before[i]);
    const header = Float64Array.of(
      ELEMENTS.indexOf(array.constructor),
      array.length,
      before[i].length / 8,
      Number(changed),
    );
    return [padded(header), before[i], ...(changed ? [padded(array)] : [])];
  });
  appendFileSync(path, Buffer.concat([padded(Float64Array.of(args.length)), ...parts]));
  calls++;
  return result;
});

const digest = digestOf(outputs(topfloor, compat, stats));
for (const distribution of [
  topfloor.normal(),
  topfloor.zipf({ n: 99, exponent: 2 }),
  topfloor.multinomial({ n: 9, weights: [1] }),
]) {
  for (const Type of [Float64Array, Float32Array])
    new topfloor.Random(1)
      .seek(5)
      .fill(new Type(distribution.name === "normal" ? 400_001 : 100_001), distribution, { threads: 3 });
}
const streams = Int32Array.from({ length: 400_000 }, (_, i) => i);
new topfloor.Random(1).fill(new Float32Array(streams.length), topfloor.normal(), { streams, threads: 3 });
const tied = catalogue(topfloor)["joint, t"];
new topfloor.Random(1).fill(new Float64Array(300_000), tied, { threads: 3 });
new topfloor.Sobol(new topfloor.Random(1), tied).fill(new Float64Array(300_000), { threads: 3 });
// The digest leaves some async fills pending.
process.once("beforeExit", () => console.log(JSON.stringify({ digest, calls })));
