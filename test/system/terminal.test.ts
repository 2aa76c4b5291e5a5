import { expect, test } from "vitest";
import { CLI, output } from "../support/index.js";

test("a billion draws run in a small heap, and show their progress on a terminal", () => {
  const command = `"${process.execPath}" --max-old-space-size=32 "${CLI}" sample -n 1e9 --format f64 -o /dev/null`;
  expect(output("script", ["-qec", command, "/dev/null"])).toMatch(/\[#+ +\] \d+% of 1,000,000,000/);
});
