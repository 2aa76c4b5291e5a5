/**
 * Fits the cells of a piecewise polynomial to a quantile function. It solves for the quantiles at a cell's two edges,
 * and integrates the density between them.
 */

import type { Backend } from "../../backend/backend.js";
import { LANES } from "../../engines/lanes.js";
import { clamp } from "../../math/bits.js";
import type { Cell, Curve, Fitted } from "../../plan/curve.js";
import { heightOf, inverseCellOf, POINTS, placeIn, straightCell } from "../special/interpolation.js";
import { BatchedRoots } from "./batched-roots.js";
import { hasAtoms, hasJumpsOrGaps, isDiscrete, isRough } from "./continuity.js";
import { densityOf, type Form } from "./form.js";
import { Pieces } from "./pieces.js";
import { rootOf } from "./root.js";

/**
 * The error allowed in a cell. It is relative to the quantile itself, or to the distance over which the tail
 * probability changes by its own size.
 */
const TOLERANCE = 1e-11;
/** A few ulp, which is as close as two roots and a polynomial can be. */
const ULPS = 1e-15;
const HALVINGS = 10;
/** Neighbouring cells share their edges' roots, of which this many are kept. */
const MOST_ROOTS = 600;
/** Cells around a break are halved many times. So a form with breaks keeps this many cells, and as many roots. */
const MOST_AT_BREAKS = 0x20000;

export class FormTable {
  private readonly form: Form;
  private readonly inLogs: boolean;
  private readonly isEven: boolean;
  private readonly roots: Map<number, number> = new Map();
  private readonly pieces: Pieces | undefined;
  private batched: BatchedRoots | undefined = undefined;
  /** The densities that `prepare` has ready for the next cell. */
  private ready: Float64Array | undefined = undefined;

  constructor(form: Form, inLogs: boolean, isEven: boolean) {
    this.form = form;
    this.inLogs = inLogs;
    this.isEven = isEven;
    this.pieces = isRough(form) ? new Pieces(form) : undefined;
  }

  limits(): Omit<Fitted, "fit"> {
    const { pieces, form } = this;
    if (pieces === undefined) return { halvings: HALVINGS };
    const isAtStep = (probability: number): boolean => !Number.isNaN(pieces.stepAt(probability, false));
    const hasSharpEnd = (edge: number, other: number): boolean =>
      Math.abs(edge) <= 0.5 && hasJumpsOrGaps(form) && (isAtStep(edge) || isAtStep(other));
    return { halvings: HALVINGS, mostKept: MOST_AT_BREAKS, hasSharpEnd };
  }

  /** The quantile by root finding alone. */
  exact(probability: number, isComplement: boolean): number {
    const { form, pieces } = this;
    if (pieces !== undefined) return pieces.quantile(probability, isComplement);
    if (!this.isEven) return rootOf(form, probability, isComplement);
    return Math.abs(probability) === 0.5 ? 0 : Math.sign(probability) * rootOf(form, Math.abs(probability), false);
  }

  fit(edge: number, other: number): Cell | undefined {
    const { form, pieces, ready } = this;
    this.ready = undefined;
    const start = this.rootAt(edge);
    const end = this.rootAt(other);
    if (start === end) return straightCell(start, 0);
    const width = Math.abs(end - start);
    if (!(width < Infinity) || isDiscrete(form)) return undefined;
    const mass = Math.abs(edge - other);
    const reach = width * (Math.abs(edge) / mass);
    const size = Math.min(Math.abs(start), Math.abs(end));
    const tolerance = this.inLogs
      ? Math.max(ULPS * Math.max(size, 1), TOLERANCE * Math.min(1, reach))
      : Math.max(ULPS * size, TOLERANCE * clamp(size, reach / 100, reach), 4 * Number.MIN_VALUE);
    if (width <= tolerance && !hasAtoms(form)) return straightCell(start, end - start);
    const cell = inverseCellOf(ready ?? this.densitiesIn(start, end), start, end - start, mass, tolerance);
    if (cell === undefined || pieces === undefined) return cell;
    // The cell's own check can miss kinks whose errors cancel, so it is also checked at each break. A break at the very
    // end belongs to the next cell.
    const fits = (probability: number, x: number): boolean =>
      Math.abs(heightOf(cell, (probability - edge) / (other - edge)) - x) <= 10 * tolerance;
    const [low, high] = [Math.min(start, end) + tolerance, Math.max(start, end) - tolerance];
    return pieces.everyBreak(low, high, edge < 0, fits) ? cell : undefined;
  }

  /**
   * Builds the cells that contain these probabilities in one batch. The form must be smooth, and its tails and density
   * must have steps.
   */
  prepare(curve: Curve, backend: Backend, probabilities: readonly number[]): void {
    if (probabilities.length < LANES) return;
    const cells = curve.unbuilt(probabilities).filter((ends: number[]): boolean => Math.abs(ends[0]) <= 0.5);
    const edges = new Set<number>();
    for (const ends of cells) edges.add(ends[0]).add(ends[1]);
    if (this.roots.size + edges.size > MOST_ROOTS) this.roots.clear();
    this.batched ??= new BatchedRoots(this.form);
    const wanted = [...edges].filter((probability: number): boolean => !this.roots.has(probability));
    for (const { probability, x } of this.batched.roots(backend, wanted)) this.roots.set(probability, x);
    const places = new Float64Array(POINTS * cells.length);
    for (let k = 0; k < cells.length; k++) {
      const [start, end] = [this.rootAt(cells[k][0]), this.rootAt(cells[k][1])];
      for (let i = 0; i < POINTS; i++) places[POINTS * k + i] = placeIn(start, end, i);
    }
    this.batched.densities(backend, places, places.length);
    for (let k = 0; k < cells.length; k++) {
      this.ready = places.subarray(POINTS * k);
      curve.at(cells[k][1]);
    }
    this.ready = undefined;
  }

  private densitiesIn(start: number, end: number): number[] {
    const densities = [NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN, NaN];
    for (let i = 0; i < POINTS; i++) densities[i] = densityOf(this.form, placeIn(start, end, i));
    return densities;
  }

  private rootAt(probability: number): number {
    const { roots, pieces } = this;
    if (this.isEven && probability < 0) return 0 - this.rootAt(-probability);
    let root = roots.get(probability);
    if (root !== undefined) return root;
    root = pieces === undefined ? this.exact(probability, false) : pieces.edge(probability);
    if (roots.size >= (pieces === undefined ? MOST_ROOTS : MOST_AT_BREAKS)) roots.clear();
    roots.set(probability, root);
    return root;
  }
}
