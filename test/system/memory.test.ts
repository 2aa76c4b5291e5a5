// What the user has dropped is collected, and what cannot fit is refused. Each case has a process of its own.
import { expect, test } from "vitest";
import { KERNELS, runModule } from "../support/index.js";

const PRELUDE = `import * as t from "topfloor"; import * as stats from "topfloor/stats";
  import { liveBytes } from "./test/support/live-bytes.js";
  const ramp = (length) => new Float64Array(length).map((_, i) => i + 1);`;
const measured = (code, backend = "auto") =>
  JSON.parse(runModule(PRELUDE + code, { env: { TOPFLOOR_BACKEND: backend } }, ["--expose-gc"]));

test.each([KERNELS[0], "wasm", "js"])("on %s, no dropped distribution or table stays alive", (backend) => {
  const { alive, grown } = measured(
    `const root = new t.Random(1);
    const kept = [];
    const use = (d, id) => {
      const rng = root.stream(id);
      kept.push(rng);
      for (let i = 0; i < 300; i++) rng.sample(d);
      rng.fill(new Float64Array(20_000), d);
      stats.quantile(d, [0.1, 0.9]);
      return new WeakRef(d);
    };
    use(t.categorical({ weights: ramp(9) }), -1);
    const before = await liveBytes();
    const makers = [
      () => t.categorical({ weights: ramp(50_000) }),
      () => t.fromHistogram({ edges: ramp(20_001), counts: ramp(20_000) }),
      () => t.mixture({ components: [t.fromSamples({ values: ramp(20_000) }), t.normal()] }),
    ];
    const dropped = Array.from({ length: 36 }, (_, id) => use(makers[id % 3](), id));
    dropped.push(((d) => (root.fill(new Float64Array(2e5), d), new WeakRef(d)))(t.categorical({ weights: ramp(2e6) })));
    const grown = (await liveBytes()) - before;
    console.log(JSON.stringify({ alive: dropped.filter((ref) => ref.deref()).length, grown, kept: kept.length }));`,
    backend,
  );
  expect(alive).toBe(0);
  // The tables come to 100 MB. WebAssembly's shared memory keeps room for 12 MB of them.
  expect(grown).toBeLessThan(backend === "wasm" ? 16e6 : 4e6);
});

test("a generator that outlives its cohort holds on to little of it", () => {
  const bytes = measured(`const root = new t.Random(1);
    const survivorOf = (_, id) => {
      const cohort = Array.from({ length: 100 }, (_, i) => root.stream(id, i));
      for (let tick = 0; tick < 20; tick++) for (const rng of cohort) rng.normal();
      return cohort[0];
    };
    Array.from({ length: 50 }, survivorOf);
    const before = await liveBytes();
    const survivors = Array.from({ length: 600 }, survivorOf);
    console.log(((await liveBytes()) - before) / survivors.length);`);
  expect(bytes).toBeLessThan(4000);
});

test("a distribution's quantile tables stay under 256 KB, and go when it does", () => {
  const [each, left] = measured(`const p = new Float64Array(60_000).map((_, i) => 2 ** (-i / 56));
    const asked = (_, i) => {
      const d = t.gamma({ shape: 2 + i });
      for (const upper of [false, true]) stats.quantile(d, p.subarray(0, 4000), { upper });
      stats.quantile(d, p.filter((_, k) => k % 50 === 0));
      return d;
    };
    asked(0, 0);
    const before = await liveBytes();
    const all = Array.from({ length: 16 }, asked);
    const each = ((await liveBytes()) - before) / all.length;
    all.length = 0;
    console.log(JSON.stringify([each, ((await liveBytes()) - before) / 16]));`);
  expect(each).toBeLessThan(256 * 1024);
  expect(left).toBeLessThan(each / 3);
});

test("under a heap of 256 MB, what cannot fit is refused, and what can still works", () => {
  const REFUSED = {
    "const row = new Array(1000).fill(0); t.distributionFromJSON({ name: 'mixture', components: new Array(20).fill({ name: 'multivariateNormal', covariance: new Array(1000).fill(row) }) })":
      /by json.components\[3\], the size of the parameters must be at most/,
    "t.distributionFromJSON('[' + '{},'.repeat(7e6) + '{}]')": /objects and arrays in json must be at most/,
    "t.Random.fromJSON('[' + '{},'.repeat(7e6) + '{}]')": /json.length must be at most/,
    "t.categorical({ weights: new Uint8Array(2e8) })": /weights.length must be at most \d+, to fit/,
    "t.multinomial({ n: 1, weights: new Uint8Array(2e8) })": /weights.length must be at most \d+, to fit/,
    "t.fromSamples({ values: new Uint8Array(2e8) })": /values.length must be at most \d+, to fit/,
    "t.mixture({ components: new Array(2e8) })": /components/,
    "t.joint({ marginals: new Array(2e8) })": /marginals/,
    "new t.Random(1).pickMany(1e12, 1e8)": /k must be at most \d+, to fit/,
  };
  const tries = Object.keys(REFUSED).map(
    (code) => `try { ${code}; console.log("done"); } catch (error) { console.log(String(error)); }`,
  );
  const works = `console.log(new Set(new t.Random(1).pickMany(1e12, 2e6)).size, t.categorical({ weights: ramp(3e6) }).weights.length);`;
  const lines = runModule(PRELUDE + tries.join("") + works, { env: { NO_COLOR: "1" } }, ["--max-old-space-size=256"]);
  expect(lines.trim().split("\n")).toEqual([
    ...Object.values(REFUSED).map(({ source }) => expect.stringMatching(`^(Type|Range)Error: .*${source}`)),
    "2000000 3000000",
  ]);
});

test.each([
  ["t.fromSamples({ values: Object.freeze(Array.from(ramp(3e6), (x) => x + 0.5)) })", "RangeError"],
  ["t.fromTable({ x: halves(2.5e6), density: halves(2.5e6) })", "RangeError"],
  ["t.categorical({ weights: halves(3e6), values: halves(3e6) })", "RangeError"],
  ["const held = [1, 2, 3].map(() => t.fromSamples({ values: halves(2e6) }))", "RangeError"],
  ["t.fromSamples({ values: halves(3.5e6) })", "done"],
  // Garbage must not count as in use.
  ["for (let i = 0; i < 4; i++) t.fromSamples({ values: halves(3e6) })", "done"],
])("under a heap of 128 MB, %s never ends the process", (code, outcome) => {
  const program = `${PRELUDE} const halves = (n) => new Float64Array(n).map((_, i) => i + 0.5);
    try { ${code}; console.log("done"); } catch (error) { console.log(error.name); }`;
  expect(runModule(program, {}, ["--max-old-space-size=128"]).trim()).toBe(outcome);
});
