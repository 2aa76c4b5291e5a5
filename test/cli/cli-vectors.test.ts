// The command on vectors: a summary's rows, a report's figures, and names as text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as t from "topfloor";
import { Summary, sampleQuantile } from "topfloor/stats";
import { expect, test } from "vitest";
import { catalogue, widthOf } from "../support/catalogue.js";
import { CLI, output, run, scratchFolder } from "../support/index.js";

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
  expect(reportOf(`-n ${ROWS} ${flag}`, d).figures.slice(1)).toEqual([[...rows.at(-1), "", ""], ...rows.slice(0, -1)]);
});

test("a report's shares and rank correlations are those of the closed forms, with ties and constants", () => {
  const spearman = (r) => (6 / Math.PI) * Math.asin(r / 2);
  const marginals = [t.normal({ sd: 3 }), t.normal(), 7];
  const { variables, asked, drawn } = reportOf("-n 65536 --sobol", t.joint({ marginals, correlation: -0.4 }));
  // Of a total of normals, both shares are cov(x, total) / var(total). The second variable is a hedge.
  for (const [j, covariance] of [9 - 1.2, 1 - 1.2, 0].entries()) {
    expect(variables[j].variance).toBeCloseTo(covariance / 7.6, 2);
    expect(variables[j].worst).toBeCloseTo(covariance / 7.6, 1);
  }
  expect([drawn[2], asked[1]]).toEqual([null, -0.4]);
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

const lawsuit = t.mixture({ components: [0, 50], weights: [96, 4] });
const figuresOf = (line, model) => JSON.parse(cli(`summary --json ${line}`, model));

test("a rare, large cost has the shares of their definitions", () => {
  const model = t.joint({
    marginals: [t.normal({ sd: 10 }), t.normal({ sd: 10 }), lawsuit],
    names: ["a", "b", "lawsuit"],
  });
  const { variables, total, warnings, worstCount, meanOfWorst, ...rest } = figuresOf(
    "-n 200000 --percentiles 1,99.5",
    model,
  );
  const values = new t.Random(1).fill(new Float64Array(600_000), model);
  const columns = [0, 1, 2].map((j) => values.filter((_, i) => i % 3 === j));
  const totals = columns[0].map((x, i) => x + columns[1][i] + columns[2][i]);
  const [threshold, meanOf] = [sampleQuantile(totals, 0.99), (all) => new Summary().add(all).mean];
  const covariance = (x) => meanOf(x.map((own, i) => own * totals[i])) - meanOf(x) * meanOf(totals);
  const excess = (x) => meanOf(x.filter((_, i) => totals[i] > threshold)) - meanOf(x);
  for (const [j, column] of columns.entries()) {
    expect(variables[j].shareOfVariance).toBeCloseTo(covariance(column) / covariance(totals), 10);
    expect(variables[j].shareOfWorst).toBeCloseTo(excess(column) / excess(totals), 10);
  }
  expect(meanOfWorst).toBeCloseTo(excess(totals) + meanOf(totals), 10);
  expect(variables[2].shareOfVariance).toBeCloseTo(96 / 296, 1);
  expect(Object.keys(variables[2]).join()).toBe(
    "name,mean,sd,skewness,kurtosis,percentiles,shareOfVariance,shareOfWorst",
  );
  expect(total.percentiles).toEqual(
    [1, 99.5].map((percent) => ({ percent, value: sampleQuantile(totals, percent / 100) })),
  );
  expect([rest, warnings, worstCount]).toEqual([
    { kind: "vector", seed: "1", count: 200_000, percentileCount: 200_000 },
    [],
    2000,
  ]);
});

test.each([
  ["-n 1e5", t.pareto({ shape: 1.5 }), "the variance of value2 diverges"],
  ["-n 500", t.normal(), "rest on 5 of the rows"],
])("shares from %s of %o are said not to be trusted", (line, marginal, words) => {
  const model = t.joint({ marginals: [t.normal(), marginal] });
  for (const command of ["summary", "summary --json", "report -o -"])
    expect(cli(`${command} ${line}`, model)).toContain(words);
});

test("a single number has percentiles and JSON too", () => {
  const { sample, truth, ...rest } = figuresOf("-n 1000 --percentiles 0,50,100", t.exponential());
  const values = new t.Random(1).fill(new Float64Array(1000), t.exponential());
  expect(sample.percentiles.map(({ value }) => value)).toEqual([...sampleQuantile(values, [0, 0.5, 1])]);
  expect(truth.percentiles.map(({ value }) => value)).toEqual([0, expect.closeTo(Math.LN2, 12), "Infinity"]);
  expect(Object.keys(rest).join()).toBe("kind,seed,count,percentileCount,fit,histogram");
  for (const bad of ["101", "-1", "5,100.5"])
    expect(run(...call(`summary --percentiles=${bad}`, 1)).stderr).toMatch(/--percentiles.*0 to 100/);
});

test("a variable that is named total is not the total, and the outermost description is shown", () => {
  const model = {
    name: "joint",
    description: "<b>why</b>",
    names: ["total", "b"],
    marginals: [{ name: "normal", description: "inner" }, 2],
  };
  const { figures, description } = reportOf("-n 1000", model);
  expect([figures.slice(1).map(([name]) => name), description]).toEqual([["total of all", "total", "b"], "<b>why</b>"]);
});

test("--no-limits opens a model that is over them", () => {
  const model = { name: "mixture", components: new Array(10_001).fill(3) };
  expect(run(...call("sample", model)).stderr).toContain("--no-limits");
  expect(cli("sample -n 1 --no-limits", model)).toBe("3\n");
});
