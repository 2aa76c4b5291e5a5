// The numbers that TypeScript and C++ must agree on are written by hand in both languages.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as abi from "../../lib/backend/abi.js";
import { ELEMENTS } from "../../lib/backend/wasm-instance.js";
import { CLASSIC } from "../../lib/engines/classic.js";
import * as operations from "../../lib/plan/operations.js";
import * as samplers from "../../lib/plan/sampler.js";
import * as stages from "../../lib/samplers/rows.js";
import { EXPONENTIAL_DENSITY, NORMAL_DENSITY, USER_DENSITY } from "../../lib/samplers/standard-densities.js";
import { ROOT } from "../support/index.js";

const nativeText = (path) => readFileSync(join(ROOT, "native", path), "utf8");
const upperCase = (name) => name.replace(/\B[A-Z]/g, "_$&").toUpperCase();
const numbersIn = (module) => Object.fromEntries(Object.entries(module).filter(([, one]) => typeof one === "number"));

/** A C++ enumeration, with its names spelt as TypeScript's constants are. */
function enumeration(path, name) {
  const [, body] = new RegExp(`enum (?:class )?${name} : uint8_t \\{([^}]*)`).exec(nativeText(path));
  let next = 0;
  return Object.fromEntries(
    [...body.matchAll(/k(\w+)(?: = (\d+))?/g)].map(([, member, given]) => {
      next = Number(given ?? next) + 1;
      return [upperCase(member), next - 1];
    }),
  );
}

test("the operations are the same", () => {
  const rows = nativeText("plan/operations.inc").matchAll(/^TOPFLOOR_OPERATION\(k(\w+), (\d+), (\d+), k(\w+)\)/gm);
  const native = [...rows].map(([, name, number, operands, kind]) => [
    upperCase(name),
    { number: Number(number), operands: Number(operands), kind: kind.toLowerCase() },
  ]);
  expect(Object.fromEntries(native)).toEqual({ ...operations });
  expect(native.map(([, { number }]) => number)).toEqual([...native.keys()]);
});

test("the ABI's version, functions and slots are the same", () => {
  const CORE_ABI = Number(/kAbi = (\d+)/.exec(nativeText("request.h"))[1]);
  expect({ ...abi }).toEqual({
    CORE_ABI,
    ...enumeration("request.h", "Function"),
    ...enumeration("request.h", "Slot"),
  });
});

test("the kinds of sampler are the same", () => {
  const { ONLY_STEPS, ...kinds } = numbersIn(samplers);
  const native = enumeration("samplers/sampler.h", "Kind");
  expect(kinds).toEqual(native);
  expect(Object.values(native)).not.toContain(ONLY_STEPS);
});

test("the engines, densities, stages and element types are the same", () => {
  const engines = Object.entries(CLASSIC).map(([name, { Engine, stateLength }]) => [
    name.toUpperCase().replace("-", "X"),
    new Engine(new Uint32Array(stateLength)).kind,
  ]);
  expect(Object.fromEntries(engines)).toEqual(enumeration("engines/classic.h", "EngineKind"));
  expect({ NORMAL: NORMAL_DENSITY.id, EXPONENTIAL: EXPONENTIAL_DENSITY.id, USER: USER_DENSITY }).toEqual(
    enumeration("samplers/standard_densities.h", "Density"),
  );
  expect({ NONE: 0, ...numbersIn(stages) }).toEqual(enumeration("plan/plan.h", "Stage"));
  expect(ELEMENTS.map(upperCase)).toEqual(Object.keys(enumeration("array.h", "Element")));
});
