/**
 * A function by cells, 16 to each octave of its argument and each with a polynomial of degree 7: the dyadic intervals of
 * Giles and Sheridan-Methven (2023). An argument's top bits name its cell, so there is no search, and the far octaves
 * are as accurate as the near ones. A cell depends only on the function and its place, and is built when first touched.
 * Twin: native/plan/curve.inc
 */
import { bits, exponentOf, powerOfTwo, TWO_32 } from "../math/bits.js";
import { CURVE, type Step } from "./plan.js";

/** The coefficients of a polynomial from the constant up. */
export type Cell = number[];

export interface Fitted {
  /** The polynomial whose variable runs from 0 at `edge` to 1 at `other`, or undefined if none is close enough. */
  fit(edge: number, other: number): Cell | undefined;
  /** How many times a cell that fails is halved, before its arguments are left to the caller. */
  readonly halvings: number;
}

const CELL = 8;
/** The octaves that the kernels can read, on both sides of 0. Others are kept with the halved cells. */
const OCTAVES = 32;
const CELLS = 1024;
/** The kernels' array is made once this many cells have been, which spares a distribution that is asked only once. */
const FEW_CELLS = 8;
/** With the kernels' 64 KB, this many other cells keep a table under 200 KB. More are made again each time. */
const MOST_LOOSE = 600;
const NO_CELLS: Float64Array = /* @__PURE__ */ new Float64Array(0);

/** The order of operations is the kernel's. */
function valueAt(c: ArrayLike<number>, at: number, t: number): number {
  const square = t * t;
  const far = c[at + 5] + t * c[at + 6] + square * c[at + 7];
  return c[at] + t * (c[at + 1] + t * c[at + 2] + square * (c[at + 3] + t * c[at + 4]) + square * square * far);
}

export class Curve {
  /** A count of changes in a header as long as a cell, the cells, and one more. A cell that is not there is NaN. */
  private dense: Float64Array = NO_CELLS;
  /** By their middles. Null stands for one that failed. */
  private readonly loose: Map<number, Cell | null> = new Map();
  private readonly fitted: Fitted;
  private readonly first: number;
  /** Polynomials are expanded about a cell's edge nearer 0 (1), or its farther one (2). */
  private readonly anchor: number;

  /** It is meant for sizes below 1, where cells are exact at their larger ends, or else from 1 up, and the reverse. */
  constructor(fitted: Fitted, isBelowOne: boolean) {
    this.fitted = fitted;
    this.first = 32 * (isBelowOne ? 1023 - OCTAVES : 1023);
    this.anchor = isBelowOne ? 2 : 1;
  }

  /** NaN where no cell fits. */
  at(x: number): number {
    bits.setFloat64(0, x);
    const high = bits.getInt32(0);
    const at = CELL * ((((high >>> 15) & 0xfffe) | (high >>> 31)) - this.first + 1);
    if (at > 0 && at < this.dense.length) {
      const t = ((high & 0xffff) * TWO_32 + bits.getUint32(4)) / 0x1000000000000 + (1 - this.anchor);
      const value = valueAt(this.dense, at, t);
      if (!Number.isNaN(value)) return value;
    }
    return +this.find(x, at);
  }

  /** The same for the kernels, which give NaN for any cell that `at` has yet to build, or that it halved. */
  step(x: Step): Step {
    if (this.dense === NO_CELLS) this.makeDense();
    return x.plan.step(CURVE, undefined, [x, this.first, this.anchor], 0, this.dense);
  }

  private makeDense(): void {
    this.dense = new Float64Array(CELL * (CELLS + 2)).fill(NaN, CELL);
  }

  private find(x: number, at: number): number {
    const [size, sign] = [Math.abs(x), Math.sign(x)];
    if (!(size > 1e-300 && size < 1e300)) return NaN;
    if (this.dense === NO_CELLS && this.loose.size >= FEW_CELLS) this.makeDense();
    for (let depth = 0, width = powerOfTwo(exponentOf(size) - 4); depth <= this.fitted.halvings; depth++, width /= 2) {
      const near = Math.floor(size / width) * width;
      const edge = this.anchor === 1 ? near : near + width;
      const middle = sign * (near + width / 2);
      let cell = this.loose.get(middle);
      const isNew = cell === undefined;
      cell ??= isNew ? this.build(sign * edge, sign * (near + near + width - edge)) : null;
      if (cell !== null && depth === 0 && at > 0 && at < this.dense.length - CELL) {
        this.dense.set(cell, at);
        this.dense[0]++;
      } else if (isNew && this.loose.size < MOST_LOOSE) {
        this.loose.set(middle, cell);
      }
      if (cell !== null) return valueAt(cell, 0, (size - edge) / width);
    }
    return NaN;
  }

  private build(edge: number, other: number): Cell | null {
    const cell = this.fitted.fit(edge, other);
    // From the larger end, the kernels' variable runs down from 0.
    for (let k = 1; cell !== undefined && this.anchor === 2 && k < CELL; k += 2) cell[k] = -cell[k];
    return cell ?? null;
  }
}
