// The worst 1% of a total, and the report's pictures of rare losses.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as t from "topfloor";
import { expect, test } from "vitest";
import { Shares } from "../../lib/cli/shares.js";
import { CLI, output, run, scratchFolder } from "../support/index.js";

const folder = scratchFolder();
const loss = (size, p) => t.categorical({ values: [0, size], weights: [1 - p, p] });
const call = (line, marginals, more) => [
  process.execPath,
  [CLI, ...line.split(" "), "--seed", "1", "--model", "-"],
  { cwd: folder, input: JSON.stringify(t.joint({ marginals, ...more })) },
];
const reportOf = (...model) =>
  JSON.parse(/id="data">(.*?)<\/script>/s.exec(output(...call("report -n 1e5 -o -", ...model)))[1]);

test.each([
  // The worst 1% has the 0.2% of rows with the large loss, and 0.8% of rows with only the small one.
  [0.002, 0.2, [198 / 262, 64 / 262], 284],
  // Both losses happen in 1.5% of rows, so all the worst rows tie.
  [0.05, 0.3, [950 / 1020, 70 / 1020], 1100],
])("fixed losses with probabilities %d and %d share the worst rows pro rata", (large, small, shares, shortfall) => {
  const model = [loss(1000, large), loss(100, small)];
  const { variables, meanOfWorst, worstCount, warnings } = JSON.parse(
    output(...call("summary --json --sobol -n 1048576", model)),
  );
  for (const [j, share] of shares.entries()) expect(variables[j].shareOfWorst).toBeCloseTo(share, 3);
  expect(meanOfWorst / shortfall).toBeCloseTo(1, 3);
  expect([worstCount, warnings]).toEqual([10_486, []]);
  expect(output(...call("summary --sobol -n 1048576", model))).toContain(
    `shortfall) is ${Number(meanOfWorst.toPrecision(6))}.`,
  );
});

test.each([
  ["continuous", t.logNormal(), 1e-4],
  ["tied", t.poisson({ mean: 3 }), 1e-12],
])("the worst 1%% of %s totals is right when most rows come after those that are kept", (_, distribution, error) => {
  const totals = new t.Random(3).fill(new Float64Array(400_050), distribution);
  const meanOfWorst = (kept) => {
    const shares = new Shares([totals.subarray(0, kept)], totals.subarray(0, kept));
    shares.add([totals.subarray(kept)], totals.subarray(kept));
    return shares.result().meanOfWorst;
  };
  const top = totals.toSorted().reverse();
  const exact = (top.subarray(0, 4000).reduce((sum, x) => sum + x) + top[4000] / 2) / 4000.5;
  expect(Math.abs(meanOfWorst(totals.length) / exact - 1)).toBeLessThan(1e-12);
  expect(Math.abs(meanOfWorst(32_768) / exact - 1)).toBeLessThan(error);
});

const costs = [t.normal({ mean: 400, sd: 20 }), t.pert({ min: 200, mode: 225, max: 280 })];

test.each([
  [400, 0.03],
  [400, 0.005],
  [1e6, 0.005],
  [-5000, 0.005],
])("the total's pictures reach a loss of %d with probability %d", (size, p) => {
  const { total } = reportOf([...costs, loss(size, p)]);
  const [first, last] = [total.bars[0].left, total.bars.at(-1).right];
  expect([first < 630 + size && 630 + size < last, total.hasLongTail, total.note]).toEqual([true, true, ""]);
  const isLoss = (x) => Math.abs(x - 630) > Math.abs(size) / 2;
  expect(total.bars.some(({ left, right, top }) => isLoss((left + right) / 2) && top > 0)).toBe(true);
  expect(total.cumulative.filter(({ x }) => isLoss(x)).length).toBeGreaterThan(5);
});

test("a heavy tail gets a logarithmic axis, on which its bulk keeps many bars", () => {
  const { total } = reportOf([t.pareto({ shape: 1 }), t.logNormal()]);
  expect(total.linearWithin).toBeGreaterThan(0);
  expect(total.bars.at(-1).right).toBeGreaterThan(1000);
  expect(total.bars.filter(({ right }) => right < 12).length).toBeGreaterThan(15);
  expect(reportOf(costs).total).toMatchObject({ hasLongTail: false });
});

test("only a model whose variables are dependent has correlations", () => {
  const hasMaps = (more) => "drawn" in reportOf(costs, more);
  expect([{}, { correlation: 0 }, { correlation: 0.1 }, { df: 4 }].map(hasMaps)).toEqual([false, false, true, true]);
});

test("--bom starts a CSV file with a byte-order mark", () => {
  output(...call("sample -n 1 --bom -o costs.csv", [1], { names: ["Coût €"] }));
  expect(readFileSync(join(folder, "costs.csv"))).toEqual(Buffer.from('\ufeff"Coût €"\n1\n'));
  expect(run(...call("sample --bom --format npy", [1])).stderr).toContain("--bom needs --format csv");
});

test("a CSV file is not a model, and the error names a recipe that exists", () => {
  writeFileSync(join(folder, "cases.csv"), "cases\n3\n");
  for (const words of [["cases.csv"], ["--model", "cases.csv"]]) {
    const { stderr } = run(process.execPath, [CLI, "sample", ...words], { cwd: folder });
    const [, heading] = /reads only models.*"(.*)" in docs\/guide.md/.exec(stderr);
    expect(readFileSync("docs/guide.md", "utf8")).toContain(`# ${heading}\n`);
  }
});
