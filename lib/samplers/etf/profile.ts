/** A density's values at rising x. Once surveyed, it is taken to be monotone between neighbours. */
import { lastAtOrBelow } from "../../math/search.js";
import type { Density } from "./density.js";

export class Profile {
  readonly x: number[];
  readonly levels: number[];
  readonly heights: Float64Array;
  /** The trapezoid area up to each node. */
  readonly areas: Float64Array;
  readonly total: number;

  /** Rescales the density to suit these levels. Those that are NaN or Infinity count as 0. */
  constructor(density: Density, x: number[], levels: number[]) {
    const last = x.length - 1;
    let magnitude = -Infinity;
    for (let i = 0; i <= last; i++) {
      const width = x[Math.min(i + 1, last)] / 2 - x[Math.max(i - 1, 0)] / 2;
      if (levels[i] < Infinity) magnitude = Math.max(magnitude, density.magnitude(levels[i], width));
    }
    if (magnitude > -Infinity) density.rescale(magnitude);
    const heights = new Float64Array(last + 1);
    const areas = new Float64Array(last + 1);
    for (let i = 0; i <= last; i++) {
      heights[i] = levels[i] < Infinity ? density.heightOf(levels[i]) : 0;
      if (i > 0) areas[i] = areas[i - 1] + (x[i] - x[i - 1]) * (heights[i] / 2 + heights[i - 1] / 2);
    }
    this.x = x;
    this.levels = levels;
    this.heights = heights;
    this.areas = areas;
    this.total = areas[last];
  }

  /** The last node at or below x. */
  nodeAt(x: number): number {
    return lastAtOrBelow(this.x, x);
  }

  /** Walking from a node in `direction` (1 or -1), the last node within `share` of the whole area. */
  walk(start: number, direction: number, share: number): number {
    const { x, heights } = this;
    let node = start;
    for (let left = share * this.total, next = node + direction; next >= 0 && next < x.length; next += direction) {
      left -= Math.abs(x[next] - x[node]) * Math.max(heights[next], heights[node]);
      if (left < 0) break;
      node = next;
    }
    return node;
  }

  /** The nodes between which all but `share` of the area at each end lies. */
  bulk(share: number): [number, number] {
    return [this.walk(0, 1, share), this.walk(this.x.length - 1, -1, share)];
  }
}
