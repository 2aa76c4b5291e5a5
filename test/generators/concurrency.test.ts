import { AsyncLocalStorage } from "node:async_hooks";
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

const FILL = "(await new Random(1).fillAsync(new Float64Array(2e6), normal()))[999]";
const FILLED = `${new Random(1).seek(999).normal()}\n`;
const IMPORT = 'const { Random, normal } = await import("topfloor");';
const printed = (code) => runModule(code, { env: { NO_COLOR: "1" }, timeout: 60_000 });

test("a timer that the host drops holds up no later fill", () => {
  const code = `const real = setImmediate; let isDropping = true;
    globalThis.setImmediate = (run) => isDropping || real(run);
    ${IMPORT} new Random(2).fillAsync(new Float64Array(1000), normal());
    isDropping = false; console.log(${FILL});`;
  expect(printed(code)).toBe(FILLED);
});

test("a fill settles under the fake timers of Vitest and of node:test", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  expect(`${(await new Random(1).fillAsync(new Float64Array(2e6), normal()))[999]}\n`).toBe(FILLED);
  expect(printed(`${IMPORT} (await import("node:test")).mock.timers.enable(); console.log(${FILL});`)).toContain(
    FILLED,
  );
});

test("without setImmediate, turns come from channels that are closed again, and not from setTimeout", () => {
  // A channel that stayed open would keep this process from ending.
  const code = `delete globalThis.setImmediate; globalThis.setTimeout = () => console.log("timer"); ${IMPORT} console.log(${FILL});`;
  expect(printed(code)).toBe(FILLED);
});

test("an abort is seen although an earlier listener stops the event", async () => {
  const stop = new AbortController();
  stop.signal.addEventListener("abort", (event) => event.stopImmediatePropagation());
  const out = new Float64Array(1e5);
  const pending = new Random(1).fillAsync(out, normal(), { signal: stop.signal });
  stop.abort("stopped");
  await expect(pending).rejects.toBe("stopped");
  expect(out[0]).toBe(0);
});

test.each([
  ["threefry-xoshiro", undefined],
  ["threefry-xoshiro", Array.from({ length: 3000 }, (_, i) => i)],
  ["mt19937", undefined],
])("a user's function runs in its own request's context, on %s", async (engine, streams) => {
  const [storage, rng] = [new AsyncLocalStorage(), new Random(1, { engine })];
  const own = fromQuantile(() => storage.getStore() ?? 0);
  const pending = [1, 2, 3].map((id) => storage.run(id, () => rng.fillAsync(new Float64Array(3000), own, { streams })));
  storage.run(4, () => rng.normal());
  expect((await Promise.all(pending)).map((out) => [...new Set(out)])).toEqual([[1], [2], [3]]);
});

describe("aborted fills on a classic engine", () => {
  const aborted = (rng, length, distribution) => {
    const stop = new AbortController();
    const pending = rng.fillAsync(new Float64Array(length), distribution, { signal: stop.signal });
    return { stop, settled: pending.catch(() => "aborted") };
  };

  test("leave the generator where plain fills would, in whatever order they are aborted", async () => {
    const [rng, plain] = [0, 1].map(() => new Random(1, { engine: "mt19937" }));
    const makers = Array.from(
      { length: 300 },
      (_, i) => () => (i % 7 === 3 ? topfloor.gamma({ shape: 1 + (i % 2) }) : topfloor.gamma({ shape: 2 })),
    );
    const fills = makers.map((make, i) => aborted(rng, i, make()));
    for (const i of new Random(2).pickMany(300, 250)) fills[i].stop.abort();
    for (const [i, out] of (await Promise.all(fills.map(({ settled }) => settled))).entries()) {
      const expected = plain.fill(new Float64Array(i), makers[i]());
      if (out !== "aborted") expectSameBits(out, expected);
    }
    expect(rng.toJSON()).toEqual(plain.toJSON());
  });

  test("do not pile up", () => {
    const code = `${IMPORT} const rng = new Random(1, { engine: "mt19937" });
      const used = async (count) => {
        for (let i = 0; i < count; i++) {
          const stop = new AbortController();
          const pending = rng.fillAsync([0], normal(), { signal: stop.signal });
          stop.abort(0);
          await pending.catch(() => {});
        }
        await new Promise(setImmediate);
        gc();
        return process.memoryUsage().heapUsed;
      };
      console.log(String(-(await used(1000)) + (await used(20_000))));`;
    expect(Number(runModule(code, {}, ["--expose-gc"]))).toBeLessThan(1e6);
  });

  test.each([
    ["a draw", async (rng) => rng.normal(), 100],
    ["another fill", (rng) => rng.fillAsync([0, 0], normal()), 102],
  ])("pass an error of the user's function on to %s, and keep their positions", async (_, next, position) => {
    const rng = new Random(1, { engine: "mt19937" });
    const broken = fromQuantile(() => {
      throw new Error("broke");
    });
    aborted(rng, 100, broken).stop.abort();
    await expect(next(rng)).rejects.toThrow("broke");
    expect(rng.position).toBe(position);
    expect(rng.normal()).not.toBeNaN();
  });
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
