/** `npm run quality [name ...]`: runs the experiments, and rewrites their tables and plots in docs/quality.md. */
import { readFileSync, writeFileSync } from "node:fs";
import { checkChoice } from "../lib/checks.js";
import { atScale } from "./at-scale.js";
import { centralLimit } from "./central-limit.js";
import { collisions } from "./collisions.js";
import { models } from "./models.js";
import { sixteenBits } from "./sixteen-bits.js";

const PAGE = "docs/quality.md";
const EXPERIMENTS: Readonly<Record<string, () => string>> = {
  "sixteen-bits": sixteenBits,
  collisions,
  "central-limit": centralLimit,
  models,
  "at-scale": atScale,
};

const names = Object.keys(EXPERIMENTS);
const asked = process.argv
  .slice(2)
  .map((name: string): string => checkChoice("quality", "the experiment", name, names));

for (const name of asked.length > 0 ? asked : names) {
  console.log(`\n${name}\n`);
  const table = EXPERIMENTS[name]();
  console.log(table);
  writeFileSync(
    PAGE,
    readFileSync(PAGE, "utf8").replace(new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`), `$1${table}\n$2`),
  );
}
