// `npm run pin` writes the next test/fixtures/pinned-N.json, with the seeded values that no earlier file has.
// It never edits an existing file. If a released value has changed, it stops and lists the names. Where the old value
// was wrong, pass those names as arguments: the new file then overrides them.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** @param {string} path */
const load = (path) => import(pathToFileURL(resolve(path)).href);
const { outputs } = await load("test/support/catalogue.js");
const [topfloor, compat, stats] = await Promise.all(
  ["index", "compat", "stats"].map((name) => load(`dist/esm/${name}.js`)),
);

const folder = process.env.PINNED_FOLDER ?? "test/fixtures";
/** @param {number} number */
const fileOf = (number) => `${folder}/pinned${number === 1 ? "" : `-${number}`}.json`;
/** @type {Record<string, string>} */
const pinned = {};
let next = 1;
for (; existsSync(fileOf(next)); next++) Object.assign(pinned, JSON.parse(readFileSync(fileOf(next), "utf8")));

const fresh = Object.entries(outputs(topfloor, compat, stats)).filter(([name, value]) => pinned[name] !== value);
const changed = fresh.map(([name]) => name).filter((name) => name in pinned && !process.argv.includes(name, 2));
if (changed.length > 0) {
  console.error(`These pinned values have changed, so nothing was written:\n${changed.join("\n")}`);
  process.exitCode = 1;
} else if (fresh.length === 0) {
  console.log("Every value is pinned already.");
} else {
  writeFileSync(fileOf(next), `${JSON.stringify(Object.fromEntries(fresh), null, 2)}\n`, { flag: "wx" });
  console.log(`Wrote ${fresh.length} values to ${fileOf(next)}.`);
}
