import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, linkSync, openSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as topfloor from "topfloor";
import { normal, Random } from "topfloor";
import { describe, expect, test } from "vitest";
import { normalCdf } from "../../lib/theory/special/gamma.js";
import { CLI, expectClose, expectSameBits, KERNELS, output, run, scratchFolder } from "../support/index.js";
import { ROWS } from "../support/named.js";

const folder = scratchFolder();
const argsOf = (line) => [CLI, ...line.split(" ").filter(Boolean)];
const cli = (line, options) => output(process.execPath, argsOf(line), { cwd: folder, ...options });
const bytesOf = (line) => new Uint8Array(cli(line, { encoding: "buffer" })).buffer;
const numbers = (text) => text.trim().split(/\s+/).map(Number);

writeFileSync(join(folder, "ramp.mjs"), "export default (x) => x; export const options = { support: [0, 2] };");
writeFileSync(join(folder, "decay.mjs"), "export default (x) => Math.exp(-x);");
writeFileSync(
  join(folder, "breaks.mjs"),
  `import { readdirSync, statSync } from "node:fs";
  let calls = 0;
  const isWriting = () => readdirSync(".").some((name) => name.endsWith(".partial") && statSync(name).size > 0);
  export default (x) => { if (++calls % 1000 === 0 && isWriting()) throw new Error("broke"); return Math.exp(-x * x); };`,
);

describe("sample", () => {
  const line = "sample normal --mean -170 --sd 7 -n 70000 --seed 1";
  const expected = new Random(1).fill(new Float64Array(70_000), normal({ mean: -170, sd: 7 }));

  test("every format reads back as the library's values", () => {
    expectSameBits(numbers(cli(line)), expected);
    expectSameBits(numbers(cli(`${line} --format csv`).replace(/^value\n/, "")), expected);
    expectSameBits(JSON.parse(cli(`${line} --format json`)), expected);
    expectSameBits(new Float64Array(bytesOf(`${line} --format f64`)), expected);
    expectSameBits(new Float32Array(bytesOf(`${line} --format f32`)), expected.map(Math.fround));
    const npy = bytesOf(`${line} --format npy`);
    expect(Buffer.from(npy, 0, 128).toString("latin1")).toBe(
      `\x93NUMPY\x01\x00v\x00${"{'descr': '<f8', 'fortran_order': False, 'shape': (70000,), }".padEnd(117)}\n`,
    );
    expectSameBits(new Float64Array(npy, 128), expected);
    expect(JSON.parse(cli("sample -n 0 --format json"))).toEqual([]);
    expect(JSON.parse(cli("sample logNormal --mu 1000 -n 1 --format json"))).toEqual([Infinity]);
  });

  test.each([
    ["binomial --n 30 --p 0.2", topfloor.binomial({ n: 30, p: 0.2 })],
    ["truncated-normal --min 1 --max inf", topfloor.truncatedNormal({ min: 1 })],
    ["categorical --weights 1,2,3", topfloor.categorical({ weights: [1, 2, 3] })],
    ["normal --method etf --bits 32 --layers 128", normal({ method: "etf", bits: 32, layers: 128 })],
    [
      "multivariateNormal --mean 1,2 --covariance 2,1;1,2",
      topfloor.multivariateNormal({
        mean: [1, 2],
        covariance: [
          [2, 1],
          [1, 2],
        ],
      }),
    ],
    ["pert --min 1 --mode 2 --max 7 --lambda 3", topfloor.pert({ min: 1, mode: 2, max: 7, lambda: 3 })],
    ["fisher-f --df1 3 --df2 8", topfloor.fisherF({ df1: 3, df2: 8 })],
    ...ROWS.map(([name, { usual }]) => [
      [name, ...Object.entries(usual).map(([key, value]) => `--${key} ${value}`)].join(" "),
      topfloor[name](usual),
    ]),
    ["multinomial --n 9 --weights 1,2", topfloor.multinomial({ n: 9, weights: [1, 2] })],
    ["fromHistogram --edges 0,1,5 --counts 2,1", topfloor.fromHistogram({ edges: [0, 1, 5], counts: [2, 1] })],
    ["fromTable --x 0,1 --density 2,1", topfloor.fromTable({ x: [0, 1], density: [2, 1] })],
    [
      'mixture --components [{"name":"normal"},{"name":"gumbel"}]',
      topfloor.mixture({ components: [normal(), topfloor.gumbel()] }),
    ],
    ["logNormal --median 2 --high 9 --percentile 99", topfloor.logNormal({ median: 2, high: 9, percentile: 99 })],
    ["multivariateNormal --sd 1,2 --correlation 0.5", topfloor.multivariateNormal({ sd: [1, 2], correlation: 0.5 })],
    ["logNormal --low 2 --high 9 --chance 0.8", topfloor.logNormal({ low: 2, high: 9, chance: 0.8 })],
    ["categorical --values 2.5,-1", topfloor.categorical({ values: [2.5, -1] })],
    ["fromSamples --values 3,1,3,8", topfloor.fromSamples({ values: [3, 1, 3, 8] })],
    ['truncated --distribution {"name":"normal"} --min 9', topfloor.truncated({ distribution: normal(), min: 9 })],
    ['affine --distribution {"name":"normal"} --shift 3', topfloor.affine({ distribution: normal(), shift: 3 })],
    [
      'joint --marginals [{"name":"normal"},{"name":"gumbel"}] --correlation 1,0.5;0.5,1 --df 4',
      topfloor.joint({ marginals: [normal(), topfloor.gumbel()], correlation: [1, 0.5, 0.5, 1], df: 4 }),
    ],
    ["--pdf ramp.mjs", topfloor.fromPdf((x) => x, { support: [0, 2] })],
  ])("%s", (flags, distribution) => {
    const rng = new Random("words", { engine: "lcg48" });
    expectSameBits(
      numbers(cli(`sample ${flags} -n 20 --seed words --engine lcg48`)),
      Array.from({ length: 20 }, () => rng.sample(distribution)).flat(),
    );
  });

  test("without --format, the file's extension decides", () => {
    const saved = (flags, name) => {
      cli(`sample ${flags} -n 3 --seed 1 -o ${name}`);
      return readFileSync(join(folder, name), "latin1");
    };
    for (const format of ["npy", "json", "f64", "f32"])
      expect(saved("", `x.${format.toUpperCase()}`)).toBe(
        cli(`sample -n 3 --seed 1 --format ${format}`, { encoding: "latin1" }),
      );
    expect(saved("--format json", "x.npy")).toMatch(/^\[/);
    expect(saved("", "x.csv")).toBe(cli("sample -n 3 --seed 1"));
    expect(saved("dirichlet --alpha 1,2,3", "x.csv")).toMatch(/^([\d.e-]+,[\d.e-]+,[\d.e-]+\n){3}$/);
  });

  test.each(["0x2a", "1_000", "", " run 7 ", "123e4567"])("--seed '%s' is text", (seed) => {
    const { stdout, stderr } = run(process.execPath, [CLI, "sample", "-n", "1", "--seed", seed]);
    expect(Number(stdout)).toBe(new Random(seed).normal());
    if (seed !== "123e4567") expect(stderr).toMatch(/text/);
  });

  test.each([
    [["log_normal"], "logNormal"],
    [["--format", "CSV", "--engine", "MT19937"], "--format csv --engine mt19937"],
    [["-n", "1_000"], "-n 1000"],
    [["--pdf", "decay.mjs", "--support", "[0, Inf]"], "--pdf decay.mjs --support 0,inf"],
    [["truncatedNormal", "--min", "0", "--max", "infinity"], "truncatedNormal --min 0"],
    [["categorical", "--weights", "1 2 3"], "categorical --weights 1,2,3"],
  ])("%j is understood", (typed, plain) => {
    expect(output(process.execPath, [CLI, "sample", "--seed", "1", ...typed], { cwd: folder })).toBe(
      cli(`sample --seed 1 ${plain}`),
    );
  });

  test("--trace adds index, density and path", () => {
    const [header, ...rows] = cli(`${line} --trace`)
      .trim()
      .split("\n")
      .map((row) => row.split(","));
    expect(header).toEqual(["index", "value", "density", "path"]);
    expectSameBits(
      rows.map((row) => Number(row[1])),
      expected,
    );
    expect(rows.at(-1)[0]).toBe("69999");
    expectClose(
      Number(rows[0][2]),
      Math.exp(-(((expected[0] + 170) / 7) ** 2) / 2) / (7 * Math.sqrt(2 * Math.PI)),
      1e-12,
    );
    expect(new Set(rows.map((row) => row[3]))).toEqual(new Set(["core", "wedge", "tail"]));
  });

  test("-o replaces a file only with a whole one", async () => {
    const file = join(folder, "out.txt");
    cli("sample -n 3 --seed 1 -o out.txt");
    const good = readFileSync(file, "utf8");
    expect(good).toBe(cli("sample -n 3 --seed 1"));
    const partials = () => readdirSync(folder).filter((name) => name.endsWith(".partial"));
    expect(
      run(process.execPath, argsOf("sample --pdf breaks.mjs -n 1e7 --format f32 -o out.txt"), { cwd: folder }),
    ).toMatchObject({ status: 2, stderr: "error: broke\n" });
    const child = spawn(process.execPath, argsOf("sample -n 1e9 -o out.txt"), { cwd: folder });
    while (partials().length === 0) await new Promise((resolve) => setTimeout(resolve, 10));
    child.kill("SIGINT");
    await once(child, "close");
    expect([readFileSync(file, "utf8"), partials()]).toEqual([good, []]);
  });

  test.each(["sample -n 1e12", "sample -n 1e12 --format f64", "raw"])(
    "%s waits for its reader, and ends quietly when the pipe closes",
    async (endless) => {
      const child = spawn(process.execPath, ["--max-old-space-size=48", ...argsOf(endless)]);
      let stderr = "";
      child.stderr.on("data", (text) => {
        stderr += text;
      });
      await once(child.stdout, "readable");
      await new Promise((resolve) => setTimeout(resolve, 500));
      child.stdout.destroy();
      expect([await once(child, "close"), stderr]).toEqual([[0, null], ""]);
    },
  );
});

describe("raw", () => {
  const highs = (line, step) => [...new Uint32Array(bytesOf(line))].filter((_, i) => i % step === step - 1);
  const words = (rng, count) => Array.from({ length: count }, () => rng.uint32());

  test("gives each engine's words", () => {
    expectSameBits(highs("raw --seed 1 -n 70000", 2), words(new Random(1), 70_000));
    expect(highs("raw --seed 5489 --engine mt19937 -n 1", 1)).toEqual([3499211612]);
    expect(new BigUint64Array(bytesOf("raw --seed 5489 --engine mt19937-64 -n 1"))[0]).toBe(14514284786278117030n);
  });

  test("interleaves neighbours, and maps draws through their CDF", () => {
    expect(highs("raw --seed 5 -n 32 --interleave seeds", 2)[19]).toBe(words(new Random(8), 2)[1]);
    expect(highs("raw --seed 5 -n 32 --interleave streams", 2)[19]).toBe(words(new Random(5).stream(3), 2)[1]);
    expect(highs("raw normal --seed 1 -n 1", 1)).toEqual([Math.floor(normalCdf(new Random(1).normal()) * 2 ** 32)]);
  });
});

describe("summary", () => {
  test("says what its first row counts", () => {
    const [, bound, count] = /under (\S+) \| +(\d+)/.exec(cli("summary normal -n 1e5 --seed 1"));
    const values = new Random(1).fill(new Float64Array(1e5), normal());
    // The bound is printed to four digits.
    expect(Math.abs(values.filter((x) => x < bound).length - count)).toBeLessThanOrEqual(1);
  });

  const pOf = (text) => Number(/p = (\S+)/.exec(text)[1]);

  test("shows the backend, the moments beside their true values, a test and a histogram", () => {
    const text = cli("summary gamma --shape 4 --scale 2 --seed 1");
    for (const part of [
      `kernel ${KERNELS[0]}`,
      /rate +\d/,
      /count +1000000/,
      /mean +[78]\.\d+ +8\n/,
      /sd +[34]\.\d+ +4\n/,
      /skewness +\S+ +1\n/,
      /kurtosis +4\.\d+ +4\.5\n/,
      /\| #{50} \d+/,
    ])
      expect(text).toMatch(part);
    expect(pOf(text)).toBeGreaterThan(1e-5);
  });

  test("its test has power", () =>
    expect(pOf(cli("summary normal --method clt --terms 6 --seed 1"))).toBeLessThan(1e-5));

  test.each([
    "poisson --mean 3",
    "bernoulli --p 0.999",
    "cauchy",
    "--pdf ramp.mjs",
    "beta --alpha 0.001 --beta 0.001",
    "pareto --shape 0.001",
    "integer --max 1e15",
  ])("%s fits", (flags) => {
    expect(pOf(cli(`summary ${flags} -n 1e5 --seed 1`))).toBeGreaterThan(1e-5);
  });

  test.each(["normal --sd 0", "normal -n 1"])("%s says that there is nothing to test", (flags) =>
    expect(cli(`summary ${flags}`)).toContain("too few"),
  );
});

test("info, --version and --help", () => {
  expect(cli("info")).toMatch(new RegExp(`backend +native\nkernel +${KERNELS[0]}\nreason +the best`));
  expect(cli("info", { env: { TOPFLOOR_BACKEND: "js" } })).toMatch(/backend +js\n.*\nreason +TOPFLOOR_BACKEND is js/);
  expect(cli("--version")).toMatch(/^\d+\.\d+\.\d+\n$/);
  for (const command of ["", "sample", "summary", "raw", "report"])
    expect(cli(`${command} --help`)).toMatch(/Examples:\n {2}topfloor /);
});

test.each([
  ["", /Usage/],
  ["smaple", /unknown command/],
  ["sample gauss", /distribution must be one of/],
  ["sample costs.json", /use --model costs\.json/],
  ["sample normal --sd -1", /sd must be a finite number >= 0, got -1/],
  ["sample normal --sigma 1", /unknown option "sigma"; the options are mean, sd/],
  ["sample normal --mean abc", /must be a number/],
  ["sample normal -n 1.5", /whole number/],
  ["sample normal --n 5", /-n/],
  ["sample binomial -n 5 --p 0.5", /--n/],
  ["sample normal --format xml", /Allowed choices/],
  ["sample normal --trace --format f64", /--trace needs/],
  ["sample normal --pdf ramp.mjs", /not both/],
  ["sample --pdf missing.mjs", /cannot load --pdf missing.mjs/],
  ["sample normal -o missing/out.txt", /cannot write missing\/out.txt/],
  ["raw poisson --mean 1", /continuous/],
])("`topfloor %s` exits with 2 and a message", (line, message) => {
  const { status, stdout, stderr } = run(process.execPath, argsOf(line), { cwd: folder });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

describe("a model", () => {
  const model = topfloor.joint({ marginals: [normal(), topfloor.poisson({ mean: 3 })], correlation: [1, 0.5, 0.5, 1] });
  const text = JSON.stringify(model, null, 2).replaceAll("\n", "\r\n");
  const utf16 = (own) => Buffer.from(own, "utf16le");
  const expected = new Random(1).fill(new Float64Array(20), model);

  test.each([
    ["UTF-8", text],
    ["UTF-8 with a mark", `\ufeff${text}`],
    ["UTF-16 with a mark", utf16(`\ufeff${text}`)],
    ["UTF-16 without one", utf16(text)],
    ["big-endian UTF-16", utf16(`\ufeff${text}`).swap16()],
  ])("is read from %s", (_, bytes) => {
    writeFileSync(join(folder, "model.json"), bytes);
    expectSameBits(numbers(cli("sample --model model.json --seed 1")), expected);
  });

  test("is drawn evenly by --sobol, from the streams that --stream names", () => {
    const rng = () => new Random(1).stream("cost", 7);
    const drawn = (flags) =>
      numbers(cli(`sample --model - --seed 1 --stream cost --stream 7 ${flags}`, { input: text }));
    expectSameBits(drawn(""), rng().fill(new Float64Array(20), model));
    expectSameBits(drawn("--sobol -n 70000"), new topfloor.Sobol(rng(), model).fill(new Float64Array(140_000)));
  });

  test.each([
    ["sample --model -", text.replace('"sd": 1', '"sd": -1'), "marginals[0].sd"],
    ["sample --model -", "{\n// note\n}", "--model -: a comment at line 2, column 1"],
    ["sample normal --model -", text, "not both"],
    ["sample --model absent.json", "", "--model absent.json"],
    ["sample dirichlet --alpha 1,2 --sobol", "", "quantile"],
    ["sample --sobol --trace", "", "leave out --sobol"],
    ["sample lognorml", "", 'did you mean "logNormal"?'],
  ])("%s is refused with the reason (%#)", (line, input, words) =>
    expect(run(process.execPath, argsOf(line), { cwd: folder, input })).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(words),
    }),
  );
});

test("summary says that it does not read a file on standard input, unless a distribution is named", () => {
  const file = openSync(CLI, "r");
  const stderrOf = (line, input) => run(process.execPath, argsOf(line), { stdio: [input, "pipe", "pipe"] }).stderr;
  expect(stderrOf("summary -n 1000", file)).toContain("standard input is not read");
  expect([stderrOf("summary normal -n 1000", file), stderrOf("summary -n 1000", "ignore")]).toEqual(["", ""]);
  closeSync(file);
});

describe.each(["sample", "report"])("%s checks its output before it draws", (command) => {
  const refusal = (flags) => run(process.execPath, argsOf(`${command} -n 1e15 ${flags}`), { cwd: folder }).stderr;

  test.each(["nodir/x.html", ".", "ramp.mjs/x"])("it cannot write %s", (path) => {
    expect(refusal(`-o ${path}`)).toMatch(/^error: cannot write/);
    expect(refusal(`-o ${path}`)).not.toMatch(/\bE[A-Z]{4,}/);
  });

  test("it never replaces its input, by whatever path", () => {
    const [model, text] = [join(folder, `${command}.json`), '{"name":"normal"}'];
    writeFileSync(model, text);
    symlinkSync(model, `${model}.soft`);
    linkSync(model, `${model}.hard`);
    for (const end of ["", ".soft", ".hard"])
      expect(refusal(`--model ${command}.json -o ./${command}.json${end}`)).toContain("the file that --model reads");
    expect(refusal("--pdf ramp.mjs -o ./ramp.mjs")).toContain("the file that --pdf reads");
    expect(readFileSync(model, "utf8")).toBe(text);
  });
});
