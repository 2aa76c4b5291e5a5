// Seeded output never changes. A new export adds lines to the fixture; no line is ever edited.
import * as topfloor from "topfloor";
import * as compat from "topfloor/compat";
import * as d3 from "topfloor/d3";
import * as stats from "topfloor/stats";
import { expect, test } from "vitest";
import { EXPONENTIAL_METHODS } from "../../lib/distributions/exponential.js";
import { NORMAL_METHODS } from "../../lib/distributions/normal.js";
import { ENGINES } from "../../lib/source/state.js";
import { hash, outputs } from "../support/catalogue.js";
import { fixture, PRESET_MAKERS, pinnedValues } from "../support/index.js";

const pinned = pinnedValues();

test("every sampler gives its pinned values", () => {
  expect(outputs(topfloor, compat, stats)).toEqual(pinned);
});

test("every export, method and engine has pinned values", () => {
  const names = Object.keys(pinned);
  const distributions = Object.keys(topfloor).filter(
    (name) =>
      !["Random", "randn", "rand", "setSeed", "backend", "math", "parseSeed", "distributionFromJSON"].includes(name),
  );
  const methods = [
    ...NORMAL_METHODS.map((method) => `normal ${method}`),
    ...EXPONENTIAL_METHODS.map((method) => `exponential ${method}`),
  ];
  for (const wanted of [...distributions, ...methods]) {
    for (const engine of ENGINES) {
      expect(
        names.some((name) => name.startsWith(`${wanted} `) && name.endsWith(`/ ${engine}`)),
        `${wanted} on ${engine}`,
      ).toBe(true);
    }
  }
  const classes = Object.values({ ...topfloor, ...compat }).filter((one) => /^class\b/.test(String(one)));
  expect(classes).toContain(topfloor.Random);
  for (const one of classes)
    for (const holder of [one, one.prototype])
      for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder)))
        if (typeof value === "function" && key !== "constructor") expect(names).toContain(`${one.name}.${key}`);
  for (const preset of Object.keys(PRESET_MAKERS)) expect(names).toContain(preset);
});

test("every export has its own name, after bundling too", () => {
  const functions = Object.entries({ ...topfloor, ...stats, ...compat }).filter(([, one]) => typeof one === "function");
  expect(functions.filter(([name, one]) => one.name !== name)).toEqual([]);
});

test("every d3 function gives its pinned values on a seeded source", () => {
  const parameters = { randomBinomial: [100, 0.3], randomPoisson: [40], randomInt: [1, 100] };
  const found = Object.entries(d3).map(([name, make]) => {
    const draw = name === "randomLcg" ? make(0.5) : make.source(d3.randomLcg(0.5))(...(parameters[name] ?? [0.7, 2]));
    return [name, hash(Array.from({ length: 1000 }, () => draw()))];
  });
  expect(Object.fromEntries(found)).toEqual(fixture("pinned-d3"));
});
