/**
 * The Exclusive Top Floor method, by Serge Barral. Upright cells of equal area cover the
 * density. The fraction is a height within a cell: under the cell's floor it is accepted and reused
 * as the abscissa; at or above `outerSwitch` it stands for everything outside the cells.
 *
 * A cell's pair is its left edge and its slope (width / threshold); its details are its threshold,
 * its width, and the height that a fraction of 1 would have.
 * Twin: native/samplers/etf.h
 */

import type { Words } from "../../engines/words.js";
import { bits, powerOfTwo } from "../../math/bits.js";
import { ETF } from "../../plan/sampler.js";
import { HEADER, Layered, type Layout, OUTER_SWITCH_AT } from "../layered.js";

export interface EtfCell {
  readonly left: number;
  readonly width: number;
  /** The density is never below this within the cell. */
  readonly floor: number;
}

export abstract class Etf extends Layered {
  readonly kind: number = ETF;
  readonly outerSwitch: number;

  /** Layers beyond `cells` stay empty, and reject. */
  protected constructor(
    layout: Layout,
    densityId: number,
    cells: readonly EtfCell[],
    cellArea: number,
    outerSwitch: number,
  ) {
    super(layout, densityId, 3 * layout.layers);
    this.outerSwitch = outerSwitch;
    this.table[OUTER_SWITCH_AT] = outerSwitch;
    for (let i = 0; i < cells.length; i++) this.#setCell(i, cells[i], cellArea);
  }

  /** Whether (x, y) lies under the density; the cell promised a density from `floor` to `ceiling`. */
  protected abstract isUnder(x: number, y: number, floor: number, ceiling: number): boolean;

  /** One attempt outside the cells: a size, or NaN. */
  protected abstract attemptOuter(words: Words): number;

  pathOf(layer: number, fraction: number): "core" | "wedge" | "tail" {
    if (fraction < this.table[this.details + 3 * layer]) return "core";
    return fraction < this.outerSwitch ? "wedge" : "tail";
  }

  coreOf(layer: number): readonly number[] {
    return [this.table[HEADER + 2 * layer], this.table[HEADER + 2 * layer + 1], this.table[this.details + 3 * layer]];
  }

  /** The draw of a candidate that lies in the core, or else NaN. */
  coreValue(high: number, low: number): number {
    const { table } = this;
    const layer = this.layerOf(high);
    const fraction = this.fractionOf(high, low);
    if (!(fraction < table[this.details + 3 * layer])) return NaN;
    const size = table[HEADER + 2 * layer] + fraction * table[HEADER + 2 * layer + 1];
    return this.signed ? size * ((high >> 31) | 1) : size;
  }

  protected attempt(words: Words, layer: number, fraction: number): number {
    const { table } = this;
    const left = table[HEADER + 2 * layer];
    const at = this.details + 3 * layer;
    if (fraction < table[at]) return left + fraction * table[HEADER + 2 * layer + 1];
    if (fraction >= this.outerSwitch) return this.attemptOuter(words);
    if (table[at + 1] === 0) return NaN;
    const x = left + table[at + 1] * words.uniform();
    const unit = table[at + 2];
    return this.isUnder(x, fraction * unit, table[at] * unit, this.outerSwitch * unit) ? x : NaN;
  }

  #setCell(i: number, { left, width, floor }: EtfCell, cellArea: number): void {
    const { table } = this;
    const ratio = (floor * width) / cellArea;
    // Under a low floor the reused height would give a coarse abscissa, so such a cell has no fast path.
    const usable = ratio >= 0.5 && width > 1e-290 && width < 1e290;
    let threshold = usable ? ratio * this.outerSwitch : 0;
    let slope = 0;
    if (usable && this.hasFastPath) {
      // The slope's last 16 bits double as a rounded-down threshold, so vector kernels load only the pair.
      bits.setFloat64(0, (width / threshold) * (1 + 3e-11));
      bits.setUint16(6, Math.floor(threshold * (1 - 1e-9) * 65536));
      slope = bits.getFloat64(0);
      threshold = width / slope;
    } else if (usable) {
      const steps = powerOfTwo(this.fractionBits);
      threshold = Math.floor(threshold * steps) / steps;
      slope = threshold > 0 ? width / threshold : 0;
    }
    table[HEADER + 2 * i] = left;
    table[HEADER + 2 * i + 1] = slope;
    table[this.details + 3 * i] = threshold;
    table[this.details + 3 * i + 1] = width;
    table[this.details + 3 * i + 2] = cellArea / width / this.outerSwitch;
  }
}
