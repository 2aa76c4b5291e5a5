// The tables against their own mathematics, and every path reached by scripted words.

import { describe, expect, test } from "vitest";
import { storedTable } from "../../lib/host/node.js";
import { exponentialEtf, normalEtf } from "../../lib/samplers/etf/built-in.js";
import { marsagliaNormal } from "../../lib/samplers/marsaglia.js";
import { EXPONENTIAL_DENSITY, NORMAL_DENSITY } from "../../lib/samplers/standard-densities.js";
import {
  computeLayers,
  exponentialZiggurat,
  normalZiggurat,
  STORED,
  solveCut,
  standardExponential,
  standardNormal,
} from "../../lib/samplers/ziggurat.js";
import { tablesOfSampler } from "../../lib/stats/tables.js";
import { normalCdf } from "../../lib/theory/special/gamma.js";
import { expectClose } from "../support/index.js";

const CURVES = [
  {
    name: "normal",
    ziggurat: normalZiggurat,
    etf: normalEtf,
    f: (x) => Math.exp((-x * x) / 2),
    beyond: (x) => Math.sqrt(2 * Math.PI) * normalCdf(-x),
  },
  {
    name: "exponential",
    ziggurat: exponentialZiggurat,
    etf: exponentialEtf,
    f: (x) => Math.exp(-x),
    beyond: (x) => Math.exp(-x),
  },
];
const areaOf = ({ left, right, bottom, top }) => (right - left) * (top - bottom);

describe.each(CURVES)("$name tables", ({ ziggurat, etf, f, beyond }) => {
  test.each([4, 128, 1024, 16384])("a ziggurat of %i equal layers hugs the curve", (count) => {
    const sampler = ziggurat({ layers: count, bits: 64, signed: false });
    const { layers } = tablesOfSampler(sampler);
    for (const layer of layers) {
      expectClose(areaOf(layer), sampler.cut * f(sampler.cut) + beyond(sampler.cut), 1e-10);
      expectClose(layer.top, f(layer.core.right), 1e-11);
    }
    expect(layers.at(-1).core.right).toBe(0);
  });

  test.each([
    [4, 64],
    [128, 16],
    [128, 32],
    [1024, 64],
  ])("an ETF of %i equal cells at %i bits encloses the curve", (count, bits) => {
    const sampler = etf({ layers: count, bits, signed: true });
    const { layers } = tablesOfSampler(sampler);
    layers.forEach((cell, i) => {
      expectClose(areaOf(cell), areaOf(layers[0]), 1e-12);
      expectClose(cell.top, f(cell.left), 1e-11);
      expectClose(cell.left, layers[i - 1]?.right ?? 0, 1e-15);
      expect(cell.core.top).toBeLessThanOrEqual(f(cell.right));
      expect(cell.core.top === 0 || cell.core.top > 0.49 * cell.top).toBe(true);
    });
    const { outerSwitch, table } = sampler;
    expectClose(((1 - outerSwitch) * table[7]) / outerSwitch, beyond(sampler.cut) / (count * areaOf(layers[0])), 1e-10);
    expect(table[7]).toBeLessThanOrEqual(1 + 1e-12);
  });
});

test.each([NORMAL_DENSITY, EXPONENTIAL_DENSITY])(
  "the stored table of curve $id is the computed one, and is used only under its seal",
  (curve) => {
    const { cut, file, seal } = STORED[curve.id];
    expect(storedTable(file, seal)).toEqual(computeLayers(curve, 1024, cut));
    expect(storedTable(file, `${seal}0`)).toBeUndefined();
  },
);

test("the cuts are the solver's, and the paper's", () => {
  expectClose(standardNormal().cut, solveCut(NORMAL_DENSITY, 1024), 1e-14);
  expectClose(standardExponential().cut, solveCut(EXPONENTIAL_DENSITY, 1024), 1e-14);
  expectClose(solveCut(NORMAL_DENSITY, 128), 3.442619855899, 1e-12);
  expectClose(solveCut(EXPONENTIAL_DENSITY, 256), 7.697117470131487, 1e-12);
});

/** Draws from a script of candidates ({ layer, fraction, negative }) and uniforms, all of which must be used. */
function drawFrom(sampler, ...script) {
  const source = {
    next() {
      const { layer, fraction, negative } = script.shift();
      const steps = Math.floor(fraction * 2 ** 52);
      source.high = (negative ? 1 << 31 : 0) | (layer << 20) | Math.floor(steps / 2 ** 32);
      source.low = steps | 0;
    },
    next32: () => script.shift(),
    uniform: () => script.shift(),
  };
  const value = sampler.draw(source);
  expect(script).toEqual([]);
  return value;
}

describe("scripted words", () => {
  const { f } = CURVES[0];
  const fallback = { layer: 1, fraction: 0.5 };

  test("reach both sides of every ziggurat wedge", () => {
    const sampler = standardNormal();
    const { layers } = tablesOfSampler(sampler);
    for (let layer = 1; layer < 1024; layer++) {
      const { right, bottom, top, core } = layers[layer];
      const x = (core.right + right) / 2;
      const edge = (f(x) - bottom) / (top - bottom);
      const candidate = { layer, fraction: x / right, negative: true };
      expectClose(drawFrom(sampler, candidate, edge - 1e-6), -x, 1e-14);
      expectClose(drawFrom(sampler, candidate, edge + 1e-6, fallback), sampler.cut / 2, 1e-14);
      if (layer < 1023)
        expectClose(drawFrom(sampler, { layer, fraction: core.right / right - 1e-15 }), core.right, 1e-14);
    }
  });

  test("reach the normal's tail, its rejection and its sign", () => {
    const sampler = standardNormal();
    const { cut } = sampler;
    const x = Math.log(10) / cut;
    const enough = 1 - Math.exp((-x * x) / 2);
    expectClose(drawFrom(sampler, { layer: 0, fraction: 0.99 }, 0.9, enough + 1e-9), cut + x, 1e-15);
    expect(drawFrom(sampler, { layer: 0, fraction: 0.99, negative: true }, 0.9, enough - 1e-9, 0, 0.5)).toBe(-cut);
  });

  test("reach the exponential's tail, to its end", () => {
    const sampler = standardExponential();
    const largest = drawFrom(sampler, { layer: 0, fraction: 0.99 }, 1 - 2 ** -53);
    expectClose(largest, sampler.cut + 53 * Math.LN2, 1e-15);
    expect(largest).toBeLessThan(46);
  });

  test("reach every ETF cell's core, wedge and tail", () => {
    const sampler = normalEtf({ layers: 1024, bits: 64, signed: true });
    const { outerSwitch, cut } = sampler;
    tablesOfSampler(sampler).layers.forEach(({ left, right, top, core }, layer) => {
      const x = (left + right) / 2;
      const at = (height) => ({ layer, fraction: (height / top) * outerSwitch });
      if (core.top > 0) expectClose(drawFrom(sampler, at(core.top / 2)), x, 1e-12);
      expectClose(drawFrom(sampler, at(f(x) * (1 - 1e-9)), 0.5), x, 1e-14);
      expect(drawFrom(sampler, at(f(x) * (1 + 1e-9)), 0.5, fallback)).toBe(drawFrom(sampler, fallback));
      expect(drawFrom(sampler, { layer, fraction: (1 + outerSwitch) / 2, negative: true }, 0.5, 0, 0.5)).toBe(-cut);
    });
  });

  test("the 2000 ziggurat sends the least integer to its tail", () => {
    expect(drawFrom(marsagliaNormal(), -(2 ** 31), 0, 0)).toBeLessThan(-3.44);
  });
});
