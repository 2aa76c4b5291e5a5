/**
 * ETF tables for the normal and the exponential. Both curves fall from 0 on, so each cell's edge
 * follows from the one before, and only the cell area needs solving.
 * Twin: native/samplers/etf.h
 */

import type { Words } from "../../engines/words.js";
import { powerOfTwo } from "../../math/bits.js";
import { bisect } from "../../math/search.js";
import { byLayout, CUT_AT, fractionBitsOf, type Layout, TAIL_SHARE_AT } from "../layered.js";
import { EXPONENTIAL_DENSITY, NORMAL_DENSITY, type StandardDensity } from "../standard-densities.js";
import { Etf, type EtfCell } from "./etf.js";

/** The tail starts where the pdf has fallen to this height over the number of layers. */
const HEIGHT_AT_CUT = 0.5;

function edgesOf(pdf: StandardDensity, layers: number, area: number): Float64Array {
  const edges = new Float64Array(layers + 1);
  for (let i = 0; i < layers; i++) edges[i + 1] = edges[i] + area / pdf.density(edges[i]);
  return edges;
}

class BuiltInEtf extends Etf {
  readonly pdf: StandardDensity;
  readonly cut: number;
  /** The switch is a whole number of fraction steps, so its share exceeds the tail's; this part of it is kept. */
  readonly #tailShare: number;

  constructor(pdf: StandardDensity, layout: Layout) {
    const { layers } = layout;
    const target = pdf.inverse(HEIGHT_AT_CUT / layers);
    const area = bisect(0, 2, (trial: number): boolean => edgesOf(pdf, layers, trial)[layers] >= target);
    const edges = edgesOf(pdf, layers, area);
    const cells = Array.from(
      { length: layers },
      (_: unknown, i: number): EtfCell => ({
        left: edges[i],
        width: edges[i + 1] - edges[i],
        floor: pdf.density(edges[i + 1]),
      }),
    );
    const tailOdds = pdf.areaBeyond(edges[layers]) / (area * layers);
    const steps = powerOfTwo(fractionBitsOf(layout));
    const outerSwitch = Math.floor(steps / (1 + tailOdds)) / steps;
    super(layout, pdf.id, cells, area, outerSwitch);
    this.pdf = pdf;
    this.cut = edges[layers];
    this.#tailShare = (tailOdds * outerSwitch) / (1 - outerSwitch);
    this.table[CUT_AT] = this.cut;
    this.table[TAIL_SHARE_AT] = this.#tailShare;
  }

  protected isUnder(x: number, y: number): boolean {
    return y < this.pdf.density(x);
  }

  protected attemptOuter(words: Words): number {
    return words.uniform() < this.#tailShare ? this.pdf.drawTail(words, this.cut) : NaN;
  }
}

export const normalEtf: (layout: Layout) => BuiltInEtf = /* @__PURE__ */ byLayout(
  (layout: Layout): BuiltInEtf => new BuiltInEtf(NORMAL_DENSITY, layout),
);
export const exponentialEtf: (layout: Layout) => BuiltInEtf = /* @__PURE__ */ byLayout(
  (layout: Layout): BuiltInEtf => new BuiltInEtf(EXPONENTIAL_DENSITY, layout),
);
