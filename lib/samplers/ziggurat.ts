/**
 * The ziggurat of Marsaglia and Tsang (2000), with Doornik's (2005) separate bits for the layer.
 * Layer 0 is the base, whose overhang stands for the tail. A layer's pair is its width and the
 * fraction of it that lies wholly under the pdf; the details are the heights between layers.
 * Twin: native/samplers/ziggurat.h
 */

import type { Words } from "../engines/words.js";
import { storedTable } from "../host/node.js";
import { lazy } from "../lazy.js";
import { bisect } from "../math/search.js";
import { ZIGGURAT } from "../plan/sampler.js";
import { byLayout, CUT_AT, HEADER, Layered, type Layout } from "./layered.js";
import { EXPONENTIAL_DENSITY, NORMAL_DENSITY, type StandardDensity } from "./standard-densities.js";

export const DEFAULT_LAYERS = 1024;

/**
 * The default tables, by pdf: what `solveCut` finds, and the file in which the build stores the layers.
 * Computing them in code that is not yet optimised adds about 5 ms to a first draw.
 */
export const STORED: readonly { cut: number; file: string; seal: string }[] = [
  { cut: 4.038849846109504, file: "normal-layers.f64", seal: "24584 b40379ed871cdaa9" },
  { cut: 9.256164544265543, file: "exponential-layers.f64", seal: "24584 6500a569f588aba0" },
];

/**
 * Where the two standard ziggurats keep their tables, so that V8 can compile the addresses into single draws.
 * Until one is built, its zeros make every candidate a miss.
 */
export const NORMAL_TABLE: Float64Array = /* @__PURE__ */ new Float64Array(3081);
export const EXPONENTIAL_TABLE: Float64Array = /* @__PURE__ */ new Float64Array(3081);

/** Stacks equal layers on the base that ends at `cut`; the last height is 1 for the right cut. */
function stack(pdf: StandardDensity, layers: number, cut: number): { widths: Float64Array; heights: Float64Array } {
  const widths = new Float64Array(layers + 1);
  const heights = new Float64Array(layers + 1);
  heights[1] = pdf.density(cut);
  const area = cut * heights[1] + pdf.areaBeyond(cut);
  widths[0] = area / heights[1];
  widths[1] = cut;
  for (let i = 1; i < layers; i++) {
    heights[i + 1] = heights[i] + area / widths[i];
    if (i + 1 < layers && heights[i + 1] < 1) widths[i + 1] = pdf.inverse(heights[i + 1]);
  }
  return { widths, heights };
}

/** The paper's r. */
export function solveCut(pdf: StandardDensity, layers: number): number {
  return bisect(1, 16, (cut: number): boolean => stack(pdf, layers, cut).heights[layers] <= 1);
}

/** A table's pairs and details. */
export function computeLayers(pdf: StandardDensity, layers: number, cut: number): Float64Array {
  const { widths, heights } = stack(pdf, layers, cut);
  const body = new Float64Array(3 * layers + 1);
  for (let i = 0; i < layers; i++) {
    body[2 * i] = widths[i];
    body[2 * i + 1] = widths[i + 1] / widths[i];
  }
  body.set(heights, 2 * layers);
  return body;
}

class Ziggurat extends Layered {
  readonly kind: number = ZIGGURAT;
  readonly pdf: StandardDensity;
  readonly cut: number;

  constructor(pdf: StandardDensity, layout: Layout, cut: number, table?: Float64Array) {
    const { layers } = layout;
    super(layout, pdf.id, layers + 1, table);
    this.pdf = pdf;
    const stored = layers === DEFAULT_LAYERS ? STORED[pdf.id] : undefined;
    this.cut = cut;
    this.table[CUT_AT] = this.cut;
    this.table.set((stored && storedTable(stored.file, stored.seal)) ?? computeLayers(pdf, layers, this.cut), HEADER);
  }

  pathOf(layer: number, fraction: number): "core" | "wedge" | "tail" {
    if (fraction < this.table[HEADER + 2 * layer + 1]) return "core";
    return layer === 0 ? "tail" : "wedge";
  }

  coreOf(layer: number): readonly number[] {
    return [0, this.table[HEADER + 2 * layer], this.table[HEADER + 2 * layer + 1]];
  }

  protected attempt(words: Words, layer: number, fraction: number): number {
    const { table } = this;
    const x = fraction * table[HEADER + 2 * layer];
    if (fraction < table[HEADER + 2 * layer + 1]) return x;
    if (layer === 0) return this.pdf.drawTail(words, this.cut);
    const bottom = table[this.details + layer];
    const y = bottom + words.uniform() * (table[this.details + layer + 1] - bottom);
    return y < this.pdf.density(x) ? x : NaN;
  }
}

function standard(pdf: StandardDensity, signed: boolean, table: Float64Array): () => Ziggurat {
  return lazy(
    (): Ziggurat => new Ziggurat(pdf, { layers: DEFAULT_LAYERS, bits: 64, signed }, STORED[pdf.id].cut, table),
  );
}

export const standardNormal: () => Ziggurat = /* @__PURE__ */ standard(NORMAL_DENSITY, true, NORMAL_TABLE);
export const standardExponential: () => Ziggurat = /* @__PURE__ */ standard(
  EXPONENTIAL_DENSITY,
  false,
  EXPONENTIAL_TABLE,
);

function ofAnyLayout(pdf: StandardDensity, usual: () => Ziggurat): (layout: Layout) => Ziggurat {
  return byLayout((layout: Layout): Ziggurat => {
    const { layers, bits, signed } = layout;
    if (layers !== DEFAULT_LAYERS) return new Ziggurat(pdf, layout, solveCut(pdf, layers));
    return bits === 64 && signed === (pdf === NORMAL_DENSITY) ? usual() : new Ziggurat(pdf, layout, STORED[pdf.id].cut);
  });
}

export const normalZiggurat: (layout: Layout) => Ziggurat = /* @__PURE__ */ ofAnyLayout(NORMAL_DENSITY, standardNormal);
export const exponentialZiggurat: (layout: Layout) => Ziggurat = /* @__PURE__ */ ofAnyLayout(
  EXPONENTIAL_DENSITY,
  standardExponential,
);

export const standardLaplace: () => Ziggurat = /* @__PURE__ */ lazy(
  (): Ziggurat => exponentialZiggurat({ layers: DEFAULT_LAYERS, bits: 64, signed: true }),
);
