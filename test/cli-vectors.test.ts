// The command on vectors: a summary's rows, a report's figures, and names as text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as t from "topfloor";
import { Summary, sampleQuantile } from "topfloor/stats";
import { expect, test } from "vitest";
import { catalogue, widthOf } from "./support/catalogue.js";
import { CLI, output, run, scratchFolder } from "./support/index.js";

const folder = scratchFolder();
const call = (line, model) => [
  process.execPath,
  [CLI, ...line.split(" ").filter(Boolean), "--model", "-", "--seed", "1"],
  { cwd: folder, input: JSON.stringify(model) },
];
const cli = (line, model) => output(...call(line, model));
const reportOf = (line, model) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(cli(`report -o - ${line}`, model))[1]);
const VECTORS = Object.entries(catalogue(t)).filter(([, one]) => widthOf(one) > 1);
const ROWS = 2048;

test.each([
  ...VECTORS.map(([key, d]) => [key, "", d]),
  ...VECTORS.filter(([key]) => /^(joint|multiv)/.test(key)).map(([key, d]) => [key, "--sobol", d]),
])("the summary and the report of %s %s have the figures of the library's draws", (_, flag, d) => {
  const [width, rng] = [widthOf(d), new t.Random(1)];
  const out = new Float64Array(ROWS * width);
  const values = flag === "" ? rng.fill(out, d) : new t.Sobol(rng, d).fill(out);
  const columns = Array.from({ length: width }, (_, j) => values.filter((_, i) => i % width === j));
  const total = columns[0].map((_, i) => columns.reduce((sum, column) => sum + column[i], 0));
  const text = cli(`summary -n ${ROWS} ${flag}`, d);
  const rows = text.match(/^(value\d+|total) .*/gm).map((row) => row.split(/ +/));
  expect(rows).toHaveLength(width + 1);
  for (const [j, column] of [...columns, total].entries()) {
    const { mean, sd } = new Summary().add(column);
    for (const [k, truth] of [mean, sd, ...sampleQuantile(column, [0.05, 0.5, 0.95])].entries())
      expect(Math.abs(rows[j][k + 1] - truth)).toBeLessThanOrEqual(1e-5 * Math.abs(truth) + 1e-14);
  }
  expect(text).toContain("from all 2,048 rows");
  expect(reportOf(`-n ${ROWS} ${flag}`, d).figures.slice(1)).toEqual([rows.at(-1), ...rows.slice(0, -1)]);
});

test("a report's rank correlations are those of the closed forms, with ties and constants", () => {
  const spearman = (r) => (6 / Math.PI) * Math.asin(r / 2);
  const marginals = [t.normal({ sd: 3 }), t.normal(), 7];
  const { variables, asked, drawn } = reportOf("-n 65536 --sobol", t.joint({ marginals, correlation: -0.4 }));
  const sd = Math.sqrt(9 + 1 - 2 * 0.4 * 3);
  expect(variables[0].drive).toBeCloseTo(spearman((3 - 0.4) / sd), 2);
  expect(variables[1].drive).toBeCloseTo(spearman((1 - 0.4 * 3) / sd), 2);
  expect([variables[2].drive, drawn[2], asked[1]]).toEqual([null, null, -0.4]);
  expect(drawn[1]).toBeCloseTo(spearman(-0.4), 2);
  const tied = t.joint({ marginals: [t.bernoulli({ p: 0.5 }), t.normal()], correlation: 1 });
  expect(reportOf("-n 65536 --sobol", tied).drawn[1]).toBeCloseTo(Math.sqrt(3) / 2, 2);
});

test("with more rows than it keeps, a summary says how many its percentiles rest on", () =>
  expect(cli("summary -n 1e5", t.joint({ marginals: Array(200).fill(t.normal()) }))).toContain(
    "from the first 32,768 rows",
  ));

test("names are quoted in CSV, are never a formula, and bring a header to a .csv", () => {
  const names = ['a,"b"', "=1+1", " @x", "-2", "a;+b", "line\nbreak"];
  const marginals = [1, 2, 3, 4, 5, 6];
  const written = (options) => {
    cli("sample -n 1 -o out.csv", t.joint({ marginals, ...options }));
    return readFileSync(join(folder, "out.csv"), "utf8");
  };
  expect(written({ names })).toBe(`"a,""b""","'=1+1","' @x","'-2","a;'+b","line\nbreak"\n1,2,3,4,5,6\n`);
  expect(written({})).toBe("1,2,3,4,5,6\n");
  expect(cli("sample -n 1 --format csv", t.joint({ marginals: [1, 2] }))).toBe("value1,value2\n1,2\n");
});

test("no control character of a name reaches a terminal", () => {
  const model = { name: "joint", marginals: [1, 2], names: ["\x1b[2J\x07\r", "\x9b\u202e"] };
  const refusal = run(...call("summary", { ...model, correlation: [1, 2, 2, 1] })).stderr;
  for (const text of [cli("summary -n 10", model), refusal]) {
    expect(text).toContain("\\u001b[2J");
    expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});
