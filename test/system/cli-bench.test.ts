// `topfloor bench`: what it prints. No figure is judged here.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, KERNELS, output, ROOT, run, scratchFolder } from "../support/index.js";

const folder = scratchFolder();

test("by default it times every backend on seven rows, and finds the same bits", () => {
  const { rows, ...rest } = JSON.parse(output(process.execPath, [CLI, "bench", "--json"]));
  expect(rest).toMatchObject({
    cpu: cpus()[0].model.trim(),
    node: process.versions.node,
    backends: { native: { kernel: KERNELS[0] } },
    sameBits: true,
  });
  expect(rows.map(({ boxMuller }) => boxMuller > 0)).toEqual([true, true, true, true, true, true, false]);
  for (const { native, wasm, js, ratio } of rows)
    expect([Math.min(native, wasm, js) > 0, ratio]).toEqual([true, js / native]);
});

const EXAMPLES = readFileSync(join(ROOT, "docs/cli.md"), "utf8").match(/(?<=^npx topfloor )bench.*$/gm);

test.each(EXAMPLES)("the manual's topfloor %s succeeds", (line) =>
  expect(output(process.execPath, [CLI, ...line.split(" ")])).toContain("gave the same bits"),
);

test("it gives the reason for a backend that cannot be had, and exits with 1 where the bits differ", () => {
  // A density that is another on the fallback.
  writeFileSync(
    join(folder, "fickle.mjs"),
    'export default (x) => Math.exp(-x * x * (process.env.TOPFLOOR_BACKEND === "js" ? 2 : 1));',
  );
  const { status, stdout } = run(process.execPath, [CLI, "bench", "--pdf", "fickle.mjs", "--engine", "shr3"], {
    cwd: folder,
    env: { TOPFLOOR_ADDON: join(folder, "none.node") },
  });
  expect(stdout).toMatch(/did not load.*none\.node/);
  expect(stdout).toMatch(/fickle.*shr3.*fill/);
  expect(stdout).toMatch(/different bits/i);
  expect(status).toBe(1);
});

test("it takes a distribution after --, and a preloaded module that prints at exit", () => {
  writeFileSync(join(folder, "noisy.cjs"), 'process.on("exit", () => console.log("goodbye"));');
  const text = output(process.execPath, ["--require", join(folder, "noisy.cjs"), CLI, "bench", "--", "normal"]);
  expect(text).toContain("gave the same bits");
});

test("it takes a model from standard input", () =>
  expect(output(process.execPath, [CLI, "bench", "--model", "-"], { input: '{"name":"uniform"}' })).toContain(
    "gave the same bits",
  ));
