// Distributions as data.
import { inspect } from "node:util";
import * as topfloor from "topfloor";
import { distributionFromJSON, gamma, mixture, normal, Random } from "topfloor";
import { expect, test } from "vitest";
import * as registry from "../lib/models/registry.js";
import { catalogue, hash } from "./support/catalogue.js";
import { fixture } from "./support/index.js";

const ALL = Object.entries(catalogue(topfloor));
const digestOf = (distribution) => hash(new Random(1).fill(new Float64Array(200), distribution));
const saved = fixture("distribution-format-1");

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
  ['{"name":"mixture","components":[7]}', /json.components\[0\] must be an object/],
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
])("bad or huge input is refused (%#)", (json, message) => expect(() => distributionFromJSON(json)).toThrow(message));

test("the deepest mixture that can be made can be read, and draws", () => {
  const deepest = distributionFromJSON(wrapped(32, (inner) => ({ name: "mixture", components: [inner] })));
  expect(new Random(1).fill(new Float64Array(300), deepest)[299]).toBe(new Random(1).seek(299).sample(deepest));
  expect(() => mixture({ components: [deepest] })).toThrow(/at most 32 deep/);
});
