/**
 * The ziggurats of Marsaglia and Tsang (2000) as published: one 32-bit output gives both the layer and the abscissa,
 * and tables and results are float32. The only change is a fix for the overflow of abs. A table has the paper's k and w
 * for each layer, then its f, and then k and w again as pairs of float32 for the kernels.
 * Twin: native/samplers/marsaglia.h
 */

import type { Words } from "../engines/words.js";
import { lazy } from "../lazy.js";
import { TWO_32 } from "../math/bits.js";
import { exp, log } from "../math/elementary.js";
import { MARSAGLIA_EXPONENTIAL, MARSAGLIA_NORMAL, MARSAGLIA_UNIFORM, type Sampler, sampler } from "../plan/sampler.js";
import { EXPONENTIAL_DENSITY, NORMAL_DENSITY, type StandardDensity } from "./standard-densities.js";

/** Layer 0 is the base; the others widen from the top down. */
function buildTable(pdf: StandardDensity, layers: number, range: number, cut: number, area: number): Float64Array {
  const table = new Float64Array(4 * layers);
  const baseWidth = area / pdf.density(cut);
  table[0] = Math.floor((cut / baseWidth) * range);
  table[1] = Math.fround(baseWidth / range);
  table[2 * layers] = 1;
  for (let i = layers - 1, edge = cut; i > 0; i--) {
    const above = i > 1 ? pdf.inverse(area / edge + pdf.density(edge)) : 0;
    table[2 * i] = Math.floor((above / edge) * range);
    table[2 * i + 1] = Math.fround(edge / range);
    table[2 * layers + i] = Math.fround(pdf.density(edge));
    edge = above;
  }
  new Float32Array(table.buffer, 24 * layers).set(table.subarray(0, 2 * layers));
  return table;
}

/** The paper's UNI, strictly between 0 and 1. */
function uni(words: Words): number {
  return 0.5 + words.next32() * 0.2328306e-9;
}

function wedgeHeight(words: Words, table: Float64Array, at: number): number {
  return table[at] + uni(words) * Math.fround(table[at - 1] - table[at]);
}

function normalTail(words: Words): number {
  for (;;) {
    const x = Math.fround(-log(uni(words)) * 0.2904764);
    const y = Math.fround(-log(uni(words)));
    if (y + y >= Math.fround(x * x)) return Math.fround(Math.fround(3.44262) + x);
  }
}

function drawNormal(words: Words, table: Float64Array): number {
  for (;;) {
    const word = words.next32();
    const layer = word & 127;
    const x = Math.fround(Math.fround(word) * table[2 * layer + 1]);
    if (Math.abs(word) < table[2 * layer]) return x;
    if (layer === 0) return word > 0 ? normalTail(words) : -normalTail(words);
    if (wedgeHeight(words, table, 256 + layer) < exp(-0.5 * x * x)) return x;
  }
}

function drawExponential(words: Words, table: Float64Array): number {
  for (;;) {
    const word = words.next32() >>> 0;
    const layer = word & 255;
    const x = Math.fround(Math.fround(word) * table[2 * layer + 1]);
    if (word < table[2 * layer]) return x;
    if (layer === 0) return Math.fround(7.69711 - log(uni(words)));
    if (wedgeHeight(words, table, 512 + layer) < exp(-x)) return x;
  }
}

export const marsagliaUniform: Sampler = /* @__PURE__ */ sampler(MARSAGLIA_UNIFORM, uni);

export const marsagliaNormal: () => Sampler = /* @__PURE__ */ lazy((): Sampler => {
  const table = buildTable(NORMAL_DENSITY, 128, TWO_32 / 2, 3.442619855899, 9.91256303526217e-3);
  return sampler(MARSAGLIA_NORMAL, (words: Words): number => drawNormal(words, table), 0, table);
});

export const marsagliaExponential: () => Sampler = /* @__PURE__ */ lazy((): Sampler => {
  const table = buildTable(EXPONENTIAL_DENSITY, 256, TWO_32, 7.697117470131487, 3.949659822581572e-3);
  return sampler(MARSAGLIA_EXPONENTIAL, (words: Words): number => drawExponential(words, table), 0, table);
});
