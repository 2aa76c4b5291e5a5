/** Seeded nests of models against the tests' oracle, by every way of asking. */
import { execFileSync } from "node:child_process";
import { markdownTable } from "./markdown.js";

const MODELS = 100_000;

export function models(): string {
  const faults = execFileSync(process.execPath, ["test/cross/many.js", "0", String(MODELS)], {
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  if (faults !== "") {
    console.error(faults);
    process.exitCode = 1;
  }
  return markdownTable([
    ["Models", "With a fault"],
    [MODELS.toLocaleString("en"), String(faults.split("\n").length - 1)],
  ]);
}
