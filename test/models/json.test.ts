// Distributions as data.
import { inspect } from "node:util";
import * as topfloor from "topfloor";
import { distributionFromJSON, gamma, mixture, normal, Random } from "topfloor";
import { expect, test } from "vitest";
import * as registry from "../../lib/models/registry.js";
import { catalogue, hash } from "../support/catalogue.js";
import { fixture } from "../support/index.js";

const ALL = Object.entries(catalogue(topfloor));
const digestOf = (distribution) => hash(new Random(1).fill(new Float64Array(200), distribution));
const saved = [1, 2, 3, 4].flatMap((format) => fixture(`distribution-format-${format}`));

test.each(ALL.filter(([, one]) => one.name in registry))("%s survives JSON and structuredClone", (_, distribution) => {
  const text = JSON.stringify(distribution);
  for (const form of [text, `\ufeff${text}`, JSON.parse(text), structuredClone(distribution), distribution]) {
    const copy = distributionFromJSON(form);
    expect([JSON.stringify(copy), digestOf(copy)]).toEqual([text, digestOf(distribution)]);
  }
});

test("saved forms open, with their values, and cover the registry", () => {
  for (const { text, digest } of saved) expect(digestOf(distributionFromJSON(text)), text).toBe(digest);
  expect(new Set(saved.map(({ text }) => JSON.parse(text).name))).toEqual(new Set(Object.keys(registry)));
});

test("a distribution is its name and parameters", () => {
  expect(JSON.stringify(gamma({ shape: 2 }))).toBe('{"name":"gamma","shape":2,"scale":1}');
  expect(JSON.stringify(topfloor.truncatedNormal({ min: 0 }))).toBe(
    '{"name":"truncatedNormal","mean":0,"sd":1,"min":0,"max":"Infinity"}',
  );
  expect(inspect(gamma({ shape: 2 }))).toBe("gamma({ shape: 2, scale: 1 })");
  expect(inspect(mixture({ components: [normal()] }))).toBe(
    "mixture({ components: [ normal({ mean: 0, sd: 1 }) ], weights: [ 1 ] })",
  );
});

test("it cannot be changed, through its own arrays or those that it was given", () => {
  const weights = [1, 2];
  const distribution = topfloor.categorical({ weights });
  weights[0] = 9;
  distribution.toJSON().weights[0] = 9;
  expect(() => distribution.weights.push(3)).toThrow(TypeError);
  expect(distribution.weights).toEqual([1, 2]);
  expect(() => new Random(1).sample({ ...distribution })).toThrow(/must be a distribution/);
});

test.each(ALL.filter(([, one]) => !(one.name in registry)))(
  "%s is refused, since it holds a function",
  (_, distribution) => {
    for (const form of [JSON.stringify(distribution), structuredClone(mixture({ components: [distribution] }))])
      expect(() => distributionFromJSON(form)).toThrow(/holds a function/);
  },
);

test.each([
  "Random",
  "randn",
  "math",
  "backend",
  "distributionFromJSON",
  "constructor",
  "toString",
  "__proto__",
  "Gamma",
  "",
  1,
  undefined,
  ["gamma"],
])("the name %o selects nothing", (name) =>
  expect(() => distributionFromJSON({ name })).toThrow(/json.name must be one of/),
);

const wrapped = (times, wrap) => Array.from({ length: times }).reduce(wrap, { name: "normal" });
const circular = { name: "mixture", components: [] };
circular.components.push(circular);

test.each([
  ['{"name":"gamma","shape":-1}', /gamma: shape must be .*got -1/],
  ['{"name":"gamma","shape":"2"}', /shape must be .*got "2"/],
  ['{"name":"normal","__proto__":{"mean":5}}', /unknown option "__proto__"/],
  ['{"name":"truncatedNormal","max":null}', /max must be a number, got null/],
  ['{"name":"mixture","components":["7"]}', /json.components\[0\] must be an object/],
  ["{name: gamma}", /JSON text/],
  [null, /json must be an object/],
  [wrapped(100_000, (inner) => ({ name: "mixture", components: [inner] })), /at most 32 deep/],
  [circular, /at most 32 deep/],
  [
    wrapped(30, (inner) => ({ name: "mixture", components: [inner, inner] })),
    /number of distributions must be at most 10000/,
  ],
  [{ name: "categorical", weights: new Array(1e9) }, /at most 4000000 numbers/],
  [{ name: "multivariateNormal", covariance: new Array(1001).fill([1]) }, /rows must be at most 1000/],
  [
    { name: "joint", marginals: [0], correlation: new Array(1001).fill([1]) },
    /correlation's rows must be at most 1000/,
  ],
  [{ name: "joint", marginals: new Array(10_001).fill(0) }, /number of distributions must be at most 10000/],
  [{ name: "fromSamples", values: new Array(4_000_001) }, /at most 4000000 numbers/],
  [wrapped(33, (distribution) => ({ name: "affine", distribution })), /at most 32 deep/],
])("bad or huge input is refused (%#)", (json, message) => expect(() => distributionFromJSON(json)).toThrow(message));

test("the deepest mixture that can be made can be read, and draws", () => {
  const deepest = distributionFromJSON(wrapped(32, (inner) => ({ name: "mixture", components: [inner] })));
  expect(new Random(1).fill(new Float64Array(300), deepest)[299]).toBe(new Random(1).seek(299).sample(deepest));
  expect(() => mixture({ components: [deepest] })).toThrow(/at most 32 deep/);
});

test("a bare number is that constant, and a joint may have as many marginals as Sobol has dimensions", () => {
  const fixed = distributionFromJSON({ name: "joint", marginals: Array.from({ length: 10_000 }, (_, i) => i / 4) });
  expect(new Random(1).sample(distributionFromJSON(JSON.stringify(fixed.marginals[9])))).toBe(2.25);
  expect(new Random(1).sample(fixed).at(-1)).toBe(2499.75);
});

const inJoint = (last) => ({ name: "joint", marginals: [1, 2, 3, last] });

test.each([
  [inJoint({ name: "truncated", distribution: { name: "normal", sd: -1 } }), "marginals[3].distribution.sd"],
  [inJoint({ name: "gamma", shap: 2 }), "marginals[3].shap"],
  [inJoint({ name: "categorical", weights: [1, -2] }), "marginals[3].weights[1]"],
  [inJoint({ name: "truncated", distribution: 5, min: 6 }), "marginals[3].min"],
  [inJoint({ name: "dirichlet", alpha: [1, 2] }), "marginals[3] must be a distribution of single numbers"],
  [inJoint({ name: "fromPdf" }), "marginals[3] must be a distribution that is only data"],
  ['{\n  "name": "normal",\n  "sd": 2,\n}', "a trailing comma at line 3, column 10"],
  ['\ufeff{"name": "categorical", "weights": [1, 2,]}', "a trailing comma at line 1, column 41"],
  ['{\r\n  // a comment\r\n  "name": "normal" }', "a comment at line 2, column 3"],
  ['{"name": "normal"', "an early end at line 1, column 18"],
  ['{"name":"nor', "an early end at line 1, column 13"],
  [{ name: "normal", description: 5 }, "json.description must be a string, got 5"],
  [Buffer.from('\ufeff{"name":"normal"}', "utf16le").toString(), "UTF-16"],
  [{ name: "lognormal" }, 'did you mean "logNormal"?'],
  [{ name: "Log-Normal" }, 'did you mean "logNormal"?'],
  [{ name: "poison" }, 'did you mean "poisson"?'],
])("a refusal says where, or what was meant (%#)", (json, words) =>
  expect(() => distributionFromJSON(json)).toThrow(words),
);

test("a distribution that came through structuredClone is pointed to distributionFromJSON", () =>
  expect(() => new Random(1).sample(structuredClone(normal()))).toThrow(/needs distributionFromJSON/));

test("a description, at any depth, changes nothing", () => {
  const model = (more) =>
    distributionFromJSON({ name: "affine", ...more, distribution: { name: "gamma", shape: 2, ...more } });
  expect(digestOf(model({ description: "why" }))).toBe(digestOf(model({})));
});

const zeros = (length) => new Array(length).fill(0);

test.each([
  ["distributions", () => ({ name: "mixture", components: zeros(10_001) })],
  ["numbers", () => ({ name: "fromSamples", values: zeros(4_000_001) })],
  ["numbers in text", () => `{"name":"fromSamples","values":[${"0,".repeat(4_200_000)}0]}`],
  ["terms", () => ({ name: "normal", method: "clt", terms: 20_001 })],
  ["standard deviations", () => ({ name: "multivariateNormal", sd: zeros(1001) })],
  ["variables", () => ({ name: "joint", marginals: zeros(1001), correlation: 0 })],
  [
    "work",
    () => ({
      name: "truncated",
      min: 1,
      distribution: {
        name: "mixture",
        components: zeros(50).map((_, i) => ({ name: "binomial", n: 9e15 - i, p: 0.3 })),
      },
    }),
  ],
])("the limit on %s names the way past it, which works", (_, make) => {
  const json = make();
  expect(() => distributionFromJSON(json)).toThrow(/limits: false.*--no-limits/);
  expect(distributionFromJSON(json, { limits: false }).name).toBe(json.name ?? "fromSamples");
});

test("the reader's options are checked, but an index from map is none", () => {
  expect(() => distributionFromJSON(1, { limits: 0 })).toThrow("limits must be one of true, false, got 0");
  expect([1, 2].map(distributionFromJSON)).toHaveLength(2);
});
