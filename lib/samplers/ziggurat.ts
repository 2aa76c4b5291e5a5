/**
 * The ziggurat of Marsaglia and Tsang (2000), with Doornik's (2005) separate bits for the layer.
 * Layer 0 is the base, whose overhang stands for the tail. A layer's pair is its width and the
 * fraction of it that lies wholly under the curve; the details are the heights between layers.
 * Twin: native/samplers/ziggurat.h
 */
import type { Source } from "../engines/source.js";
import { bisect, type Curve, EXPONENTIAL_CURVE, NORMAL_CURVE } from "./curves.js";
import { byLayout, HEADER, Layered, type Layout } from "./layered.js";
import { lazy, ZIGGURAT } from "./sampler.js";

export const DEFAULT_LAYERS = 1024;

/** What `solveCut` finds for the default size, by curve; solving would slow the first draw. */
const DEFAULT_CUTS: readonly number[] = [4.038849846109504, 9.256164544265543];

/** Stacks equal layers on the base that ends at `cut`; the last height is 1 for the right cut. */
function stack(curve: Curve, layers: number, cut: number): { widths: Float64Array; heights: Float64Array } {
  const widths = new Float64Array(layers + 1);
  const heights = new Float64Array(layers + 1);
  heights[1] = curve.density(cut);
  const area = cut * heights[1] + curve.areaBeyond(cut);
  widths[0] = area / heights[1];
  widths[1] = cut;
  for (let i = 1; i < layers; i++) {
    heights[i + 1] = heights[i] + area / widths[i];
    if (i + 1 < layers && heights[i + 1] < 1) widths[i + 1] = curve.inverse(heights[i + 1]);
  }
  return { widths, heights };
}

/** The paper's r. */
export function solveCut(curve: Curve, layers: number): number {
  return bisect(1, 16, (cut: number): boolean => stack(curve, layers, cut).heights[layers] <= 1);
}

export class Ziggurat extends Layered {
  readonly kind: number = ZIGGURAT;
  readonly curve: Curve;
  readonly cut: number;

  constructor(curve: Curve, layout: Layout) {
    const { layers } = layout;
    super(layout, curve.id, layers + 1);
    this.curve = curve;
    this.cut = layers === DEFAULT_LAYERS ? DEFAULT_CUTS[curve.id] : solveCut(curve, layers);
    const { widths, heights } = stack(curve, layers, this.cut);
    const { table } = this;
    table[5] = this.cut;
    for (let i = 0; i < layers; i++) {
      table[HEADER + 2 * i] = widths[i];
      table[HEADER + 2 * i + 1] = widths[i + 1] / widths[i];
    }
    table.set(heights, this.details);
  }

  pathOf(layer: number, fraction: number): "core" | "wedge" | "tail" {
    if (fraction < this.table[HEADER + 2 * layer + 1]) return "core";
    return layer === 0 ? "tail" : "wedge";
  }

  coreOf(layer: number): readonly number[] {
    return [0, this.table[HEADER + 2 * layer], this.table[HEADER + 2 * layer + 1]];
  }

  protected attempt(source: Source, layer: number, fraction: number): number {
    const { table } = this;
    const x = fraction * table[HEADER + 2 * layer];
    if (fraction < table[HEADER + 2 * layer + 1]) return x;
    if (layer === 0) return this.curve.drawTail(source, this.cut);
    const bottom = table[this.details + layer];
    const y = bottom + source.uniform() * (table[this.details + layer + 1] - bottom);
    return y < this.curve.density(x) ? x : NaN;
  }
}

export const normalZiggurat: (layout: Layout) => Ziggurat = /* @__PURE__ */ byLayout(
  (layout: Layout): Ziggurat => new Ziggurat(NORMAL_CURVE, layout),
);
export const exponentialZiggurat: (layout: Layout) => Ziggurat = /* @__PURE__ */ byLayout(
  (layout: Layout): Ziggurat => new Ziggurat(EXPONENTIAL_CURVE, layout),
);

export const standardNormal: () => Ziggurat = /* @__PURE__ */ lazy(
  (): Ziggurat => normalZiggurat({ layers: DEFAULT_LAYERS, bits: 64, signed: true }),
);
export const standardExponential: () => Ziggurat = /* @__PURE__ */ lazy(
  (): Ziggurat => exponentialZiggurat({ layers: DEFAULT_LAYERS, bits: 64, signed: false }),
);
export const standardLaplace: () => Ziggurat = /* @__PURE__ */ lazy(
  (): Ziggurat => exponentialZiggurat({ layers: DEFAULT_LAYERS, bits: 64, signed: true }),
);
