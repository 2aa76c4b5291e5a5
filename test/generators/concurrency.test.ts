import { getEventListeners, once } from "node:events";
import { Worker } from "node:worker_threads";
import * as topfloor from "topfloor";
import { fromQuantile, normal, Random } from "topfloor";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { catalogue } from "../support/catalogue.js";
import { BACKENDS, expectSameBits, ROOT, runModule } from "../support/index.js";

const ALL = catalogue(topfloor);

test.each([
  "normal scaled",
  "exponential etf",
  "normal polar",
  "gamma",
  "weibull",
  "poisson",
  "fromPdf",
  "beta small",
  "binomial large",
  "vonMises",
  "multivariateNormal singular",
  "multinomial wide",
  "dirichlet",
])("threads give the plain fill of %s", (name) => {
  for (const Type of [Float64Array, Float32Array]) {
    const fill = (threads) =>
      new Random(1).seek(777).fill(new Type(name === "normal scaled" ? 1_000_003 : 300_010), ALL[name], { threads });
    const expected = fill(1);
    for (const threads of [2, 7]) expectSameBits(fill(threads), expected);
  }
});

describe.each([
  ["threefry-xoshiro", "native"],
  ["threefry-xoshiro", "js"],
  ["mt19937", "native"],
])("fillAsync on %s, %s", (engine, backend) => {
  const pair = () => [new Random(1, { engine, backend }), new Random(1, { engine })];

  test("overlapping calls give the plain fills, in the order of the calls", async () => {
    const names = ["normal polar", "fromPdf", "multivariateNormal", "poisson"];
    for (const interrupt of [false, true]) {
      const [rng, plain] = pair();
      const pending = names.map((name) => rng.fillAsync(new Float64Array(60_000), ALL[name], { threads: 2 }));
      expect(rng.position).toBe(240_000);
      const early = interrupt ? rng.normal() : undefined;
      for (const [i, out] of (await Promise.all(pending)).entries())
        expectSameBits(out, plain.fill(new Float64Array(60_000), ALL[names[i]]));
      expect(early ?? rng.normal()).toBe(plain.normal());
    }
  });

  test("the event loop turns, and an abort stops the writing but keeps the positions", async () => {
    const [rng, plain] = pair();
    const controller = new AbortController();
    const out = new Float64Array(2e7);
    const pending = rng.fillAsync(out, normal(), { signal: controller.signal });
    while (out[0] === 0) await new Promise(setImmediate);
    controller.abort();
    await expect(pending).rejects.toMatchObject({ name: "AbortError" });
    await expect(rng.fillAsync(out, normal(), { signal: controller.signal })).rejects.toMatchObject({
      name: "AbortError",
    });
    plain.fill(new Float32Array(2e7), normal());
    expect([rng.position, rng.normal(), out.at(-1)]).toEqual([2e7, plain.normal(), 0]);
  });

  test("a buffer that is transferred or shrunk meanwhile ends the fill with an error", async () => {
    for (const take of [(buffer) => structuredClone(buffer, { transfer: [buffer] }), (buffer) => buffer.resize(80)]) {
      const [rng] = pair();
      const buffer = new ArrayBuffer(8e7, { maxByteLength: 8e7 });
      const pending = rng.fillAsync(new Float64Array(buffer), normal(), { threads: 2 });
      await new Promise(setImmediate);
      take(buffer);
      await expect(pending).rejects.toThrow(/transferred or resized/);
      expect(rng.position).toBe(1e7);
    }
  });

  test("bad input rejects, and takes no positions; an empty fill resolves", async () => {
    const [rng] = pair();
    await expect(rng.fillAsync(new Int8Array(4), normal())).rejects.toThrow(TypeError);
    await expect(rng.fillAsync([0], normal(), { signal: {} })).rejects.toThrow(/signal must be an AbortSignal/);
    expect([await rng.fillAsync([], normal()), rng.position]).toEqual([[], 0]);
  });
});

test.each(BACKENDS)("a density that takes the output away causes an error, not a crash, on %s", (backend) => {
  let out = new Float64Array(0);
  const thief = topfloor.fromPdf(
    (x) => {
      if (out.length) structuredClone(out.buffer, { transfer: [out.buffer] });
      return x;
    },
    { support: [0, 1] },
  );
  out = new Float64Array(1e5);
  expect(() => new Random(1, { backend }).fill(out, thief)).toThrow(/transferred or resized/);
});

test("many workers load the addon at once, and can be ended in the middle of a fill", async () => {
  const code = `const { parentPort, workerData } = require("node:worker_threads");
    const { Random, normal, backend } = require(${JSON.stringify(ROOT)});
    const rng = Random.fromJSON(workerData);
    parentPort.postMessage([backend().name, rng.fill(new Float64Array(5000), normal())[4999]]);
    rng.fillAsync(new Float64Array(1e7), normal(), { threads: 2 });
    setImmediate(() => { for (const out = new Float64Array(1e6); ; ) rng.fill(out, normal(), { threads: 2 }); });`;
  const results = Array.from({ length: 8 }, async (_, i) => {
    const worker = new Worker(code, { eval: true, workerData: new Random(1).stream(i).toJSON() });
    const [message] = await once(worker, "message");
    await new Promise((resolve) => setTimeout(resolve, 30));
    await worker.terminate();
    expect(message).toEqual(["native", new Random(1).stream(i).seek(4999).normal()]);
  });
  await Promise.all(results);
});

test("the process can exit in the middle of a fill", () => {
  const code = `import { Random, normal } from "topfloor";
    new Random(1).fillAsync(new Float64Array(1e8), normal(), { threads: 2 }).then(() => console.log("finished"));
    setImmediate(() => process.exit(0));`;
  expect(runModule(code)).toBe("");
});

test("a lost timer holds up no later fill", async () => {
  const rng = new Random(1);
  const real = globalThis.setImmediate;
  globalThis.setImmediate = () => {};
  const controller = new AbortController();
  const aborted = rng.fillAsync(new Float64Array(1000), normal(), { signal: controller.signal });
  rng.fillAsync(new Float64Array(1000), normal());
  globalThis.setImmediate = real;
  controller.abort();
  await expect(aborted).rejects.toMatchObject({ name: "AbortError" });
  expect((await rng.fillAsync(new Float64Array(1000), normal()))[0]).toBe(new Random(1).seek(2000).normal());
});

test("a slice ends although the clock stands still", async () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(5);
  const out = new Float64Array(2e6);
  const pending = new Random(1).fillAsync(out, normal());
  await new Promise(setImmediate);
  expect([out[0] !== 0, out[200_000]]).toEqual([true, 0]);
  await pending;
  clock.mockRestore();
  expectSameBits(out, new Random(1).fill(new Float64Array(2e6), normal()));
});

test("pending fills share a turn, and a short one does not wait for long ones", async () => {
  // A clock that each value moves on by a microsecond.
  let clock = 0;
  const now = vi.spyOn(performance, "now").mockImplementation(() => clock);
  onTestFinished(() => now.mockRestore());
  const slow = fromQuantile((p) => {
    clock += 0.001;
    return p;
  });
  const ended = [];
  const start = (length) => new Random(length).fillAsync(new Float64Array(length), slow).then(() => ended.push(length));
  const fills = Array.from({ length: 50 }, () => start(2000));
  let [turns, longest] = [0, 0];
  while (ended.length < 51) {
    const before = clock;
    await new Promise(setImmediate);
    longest = Math.max(longest, clock - before);
    if (++turns === 10) fills.push(start(5));
  }
  await Promise.all(fills);
  expect(ended[0]).toBe(5);
  expect(longest).toBeLessThan(2);
});

test("one signal serves many fills with one listener, which goes when they do", async () => {
  const stop = new AbortController();
  const start = (length) =>
    Array.from({ length: 200 }, (_, i) =>
      new Random(i).fillAsync(new Float64Array(length), normal(), { signal: stop.signal }),
    );
  await Promise.all(start(10));
  expect(getEventListeners(stop.signal, "abort")).toHaveLength(0);
  const pending = start(1000);
  expect(getEventListeners(stop.signal, "abort")).toHaveLength(1);
  stop.abort("shutdown");
  expect(new Set((await Promise.allSettled(pending)).map(({ reason }) => reason))).toEqual(new Set(["shutdown"]));
});
