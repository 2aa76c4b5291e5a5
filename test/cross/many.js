// `node test/cross/many.js first count`: checks that many seeded nests, each on one engine and one of the C++ backends.
import * as t from "topfloor";
import * as stats from "topfloor/stats";
import { ENGINES } from "../support/catalogue.js";
import { check } from "./check.js";
import { chooser, nest } from "./models.js";

const [first, count] = process.argv.slice(2).map(Number);
for (let seed = first; seed < first + count; seed++) {
  const choose = chooser(seed);
  const model = nest(choose, choose([1, 2, 2, 3, 3]));
  const extent = { backends: [choose(["auto", "scalar", "wasm"])], engines: [choose([ENGINES[0], choose(ENGINES)])] };
  await check({ t, stats }, model, choose, { ...extent, length: 300 }).catch((error) => {
    console.log(`${seed} ${error.message.replace(/\s+/g, " ")}`);
  });
}
