/**
 * A piecewise polynomial approximation of a function. Each octave (power of two) of the argument has 16 cells, and each
 * cell has a polynomial of degree 7: the dyadic intervals of Giles and Sheridan-Methven (2023). The argument's top bits
 * give its cell, so there is no search, and tiny arguments are as accurate as large ones. A cell depends only on the
 * function and the cell's position, and is built when it is first needed.
 * Twin: native/plan/curve.inc
 */
import { bits, exponentOf, powerOfTwo, TWO_32 } from "../math/bits.js";
import { CURVE } from "./operations.js";
import type { Step } from "./plan.js";

/** The coefficients of a polynomial from the constant up. */
export type Cell = number[];

export interface Fitted {
  /** The polynomial whose variable runs from 0 at `edge` to 1 at `other`, or undefined if none is close enough. */
  fit(edge: number, other: number): Cell | undefined;
  /**
   * How many times a cell that fails its accuracy check is halved. After that, the caller must compute those values
   * itself.
   */
  readonly halvings: number;
  /** The most cells to keep outside the kernels' array. Any further ones are rebuilt on each use. */
  readonly mostKept?: number;
  /** Whether, in a cell that fits, the caller must still compute the values at its very ends. */
  hasSharpEnd?(edge: number, other: number): boolean;
}

/** A cell outside the kernels' array, or the two halves of one that failed. */
interface Node {
  readonly cell: Cell | undefined;
  readonly hasSharpEnd: boolean;
  nearer: Node | undefined;
  farther: Node | undefined;
}

const CELL = 8;
/** The octaves that the kernels can read, on both sides of 0. Others are kept with the halved cells. */
const OCTAVES = 32;
const CELLS = 1024;
/**
 * The kernels' array is allocated only after this many cells have been built, so a distribution that is rarely used
 * never needs it.
 */
const FEW_CELLS = 64;
/** With the kernels' 64 KB, this many other cells keep a table under 200 KB. */
const MOST_KEPT = 600;
/** The share of a cell that counts as its very end. */
const END = 1e-9;
const NO_CELLS: Float64Array = /* @__PURE__ */ new Float64Array(0);

/** The order of operations is the kernel's. */
function valueAt(c: ArrayLike<number>, at: number, t: number): number {
  const square = t * t;
  const far = c[at + 5] + t * c[at + 6] + square * c[at + 7];
  return c[at] + t * (c[at + 1] + t * c[at + 2] + square * (c[at + 3] + t * c[at + 4]) + square * square * far);
}

export class Curve {
  /**
   * The kernels' array: a header of one cell's length that counts changes, then the cells, then a spare cell. A cell
   * that is not built yet holds NaN.
   */
  private dense: Float64Array = NO_CELLS;
  /** The other cells, by their arguments' top bits. */
  private readonly trees: Map<number, Node> = new Map();
  private room: number;
  private readonly fitted: Fitted;
  private readonly first: number;
  /** Polynomials are expanded about a cell's edge nearer 0 (1), or its farther one (2). */
  private readonly anchor: number;

  /**
   * A curve is either for magnitudes below 1, where each cell is exact at its larger end, or for magnitudes from 1 up,
   * where each is exact at its smaller end.
   */
  constructor(fitted: Fitted, isBelowOne: boolean) {
    this.fitted = fitted;
    this.room = fitted.mostKept ?? MOST_KEPT;
    this.first = 32 * (isBelowOne ? 1023 - OCTAVES : 1023);
    this.anchor = isBelowOne ? 2 : 1;
  }

  /** NaN where no cell fits. */
  at(x: number): number {
    const at = this.placeOf(x);
    if (at > 0 && at < this.dense.length) {
      const t = ((bits.getInt32(0) & 0xffff) * TWO_32 + bits.getUint32(4)) / 0x1000000000000 + (1 - this.anchor);
      const value = valueAt(this.dense, at, t);
      if (!Number.isNaN(value)) return value;
    }
    return +this.find(x, at);
  }

  /** The unbuilt cells that contain these arguments, each as the pair (edge, other) that `fit` takes. */
  unbuilt(all: readonly number[]): [edge: number, other: number][] {
    const ends: [number, number][] = [];
    const isListed = new Uint8Array(CELLS + 1);
    for (const x of all) {
      const at = this.placeOf(x);
      if (at <= 0 || at > CELL * CELLS || isListed[at / CELL] > 0) continue;
      isListed[at / CELL] = 1;
      if (this.trees.has(at) || !Number.isNaN(this.dense[at])) continue;
      const width = powerOfTwo(exponentOf(x) - 4);
      ends.push(this.endsOf(x, Math.floor(Math.abs(x) / width) * width, width));
    }
    return ends;
  }

  /** `at` as a step. The kernels give NaN in a cell that is not built yet, or that was halved. */
  step(x: Step): Step {
    if (this.dense === NO_CELLS) this.makeDense();
    x.plan.curves.push(this.dense);
    return x.plan.step(CURVE, undefined, [x, this.first, this.anchor], 0, this.dense);
  }

  /** As a side effect, it stores x in `bits`. */
  private placeOf(x: number): number {
    bits.setFloat64(0, x);
    const high = bits.getInt32(0);
    return CELL * ((((high >>> 15) & 0xfffe) | (high >>> 31)) - this.first + 1);
  }

  private endsOf(x: number, near: number, width: number): [edge: number, other: number] {
    const [inner, outer] = [Math.sign(x) * near, Math.sign(x) * (near + width)];
    return this.anchor === 1 ? [inner, outer] : [outer, inner];
  }

  private makeDense(): void {
    this.dense = new Float64Array(CELL * (CELLS + 2)).fill(NaN, CELL);
  }

  private find(x: number, at: number): number {
    const size = Math.abs(x);
    if (!(size > 1e-300 && size < 1e300)) return NaN;
    if (this.dense === NO_CELLS && this.trees.size >= FEW_CELLS) this.makeDense();
    let width = powerOfTwo(exponentOf(size) - 4);
    let near = Math.floor(size / width) * width;
    let node = this.trees.get(at) ?? this.build(x, near, width);
    if (node.cell !== undefined && !node.hasSharpEnd && at > 0 && at < this.dense.length - CELL) {
      this.dense.set(node.cell, at);
      this.dense[0]++;
      this.room += +this.trees.delete(at);
    } else if (this.room > 0 && !this.trees.has(at)) {
      this.trees.set(at, node);
      this.room--;
    }
    for (let depth = 0; node.cell === undefined; depth++) {
      if (depth === this.fitted.halvings) return NaN;
      width /= 2;
      const isNearer = size < near + width;
      if (!isNearer) near += width;
      node = (isNearer ? node.nearer : node.farther) ?? this.halve(node, isNearer, this.build(x, near, width));
    }
    const t = (size - (this.anchor === 1 ? near : near + width)) / width;
    return node.hasSharpEnd && Math.abs(Math.abs(t) - 0.5) > 0.5 - END ? NaN : valueAt(node.cell, 0, t);
  }

  private halve(whole: Node, isNearer: boolean, half: Node): Node {
    if (this.room <= 0) return half;
    this.room--;
    if (isNearer) whole.nearer = half;
    else whole.farther = half;
    return half;
  }

  /** The cell with the sign of x that begins at the magnitude `near`. */
  private build(x: number, near: number, width: number): Node {
    const [edge, other] = this.endsOf(x, near, width);
    const cell = this.fitted.fit(edge, other);
    // From the larger end, the kernels' variable runs down from 0.
    for (let k = 1; cell !== undefined && this.anchor === 2 && k < CELL; k += 2) cell[k] = -cell[k];
    const hasSharpEnd = cell !== undefined && this.fitted.hasSharpEnd?.(edge, other) === true;
    return { cell, hasSharpEnd, nearer: undefined, farther: undefined };
  }
}
