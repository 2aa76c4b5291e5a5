/** The cells of any form's quantile function, from the roots at their edges and the density between. */

import type { Backend } from "../../backend/backend.js";
import { LANES } from "../../engines/lanes.js";
import { clamp } from "../../math/bits.js";
import type { Cell, Curve, Fitted } from "../../plan/curve.js";
import { heightOf, inverseCellOf, POINTS, placeIn, straightCell } from "../special/interpolation.js";
import { densityOf, type Form } from "./form.js";
import { InStep } from "./in-step.js";
import { hasAtoms, hasSteps, isDiscrete, isRough } from "./nature.js";
import { Pieces } from "./pieces.js";
import { rootOf } from "./root.js";

/** How close a cell must be, as a share of the value or of the distance over which the chance changes by itself. */
const TOLERANCE = 1e-11;
/** A few ulp, which is as close as two roots and a polynomial can be. */
const ULPS = 1e-15;
const HALVINGS = 10;
/** Neighbouring cells share their edges' roots, of which this many are kept. */
const MOST_ROOTS = 600;
/** Around each break some cells are halved again and again. A form that has breaks keeps this many, and their roots. */
const MOST_AT_BREAKS = 0x20000;

export class FormTable {
  private readonly form: Form;
  private readonly inLogs: boolean;
  private readonly isEven: boolean;
  private readonly roots: Map<number, number> = new Map();
  private readonly pieces: Pieces | undefined;
  private inStep: InStep | undefined = undefined;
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
    const isAtStep = (chance: number): boolean => !Number.isNaN(pieces.stepAt(chance, false));
    const hasSharpEnd = (edge: number, other: number): boolean =>
      Math.abs(edge) <= 0.5 && hasSteps(form) && (isAtStep(edge) || isAtStep(other));
    return { halvings: HALVINGS, mostKept: MOST_AT_BREAKS, hasSharpEnd };
  }

  /** Without any cell. */
  exact(chance: number, isComplement: boolean): number {
    const { form, pieces } = this;
    if (pieces !== undefined) return pieces.quantile(chance, isComplement);
    if (!this.isEven) return rootOf(form, chance, isComplement);
    return Math.abs(chance) === 0.5 ? 0 : Math.sign(chance) * rootOf(form, Math.abs(chance), false);
  }

  fit(edge: number, other: number): Cell | undefined {
    const { form, pieces, ready } = this;
    this.ready = undefined;
    const start = this.rootAt(edge);
    const end = this.rootAt(other);
    if (start === end) return straightCell(start, 0);
    const span = Math.abs(end - start);
    if (!(span < Infinity) || isDiscrete(form)) return undefined;
    const mass = Math.abs(edge - other);
    const reach = span * (Math.abs(edge) / mass);
    const size = Math.min(Math.abs(start), Math.abs(end));
    const tolerance = this.inLogs
      ? Math.max(ULPS * Math.max(size, 1), TOLERANCE * Math.min(1, reach))
      : Math.max(ULPS * size, TOLERANCE * clamp(size, reach / 100, reach), 4 * Number.MIN_VALUE);
    if (span <= tolerance && !hasAtoms(form)) return straightCell(start, end - start);
    const cell = inverseCellOf(ready ?? this.densitiesIn(start, end), start, end - start, mass, tolerance);
    if (cell === undefined || pieces === undefined) return cell;
    // Kinks that cancel pass the cell's own check. A break at an end belongs to the next cell.
    const fits = (chance: number, x: number): boolean =>
      Math.abs(heightOf(cell, (chance - edge) / (other - edge)) - x) <= 10 * tolerance;
    const [low, high] = [Math.min(start, end) + tolerance, Math.max(start, end) - tolerance];
    return pieces.everyBreak(low, high, edge < 0, fits) ? cell : undefined;
  }

  /** Builds the cells of these chances together, for a smooth form whose tails and density have steps. */
  prepare(curve: Curve, backend: Backend, chances: readonly number[]): void {
    if (chances.length < LANES) return;
    const cells = curve.unbuilt(chances).filter((ends: number[]): boolean => Math.abs(ends[0]) <= 0.5);
    const edges = new Set<number>();
    for (const ends of cells) edges.add(ends[0]).add(ends[1]);
    if (this.roots.size + edges.size > MOST_ROOTS) this.roots.clear();
    this.inStep ??= new InStep(this.form);
    const wanted = [...edges].filter((chance: number): boolean => !this.roots.has(chance));
    for (const { chance, x } of this.inStep.roots(backend, wanted)) this.roots.set(chance, x);
    const places = new Float64Array(POINTS * cells.length);
    for (let k = 0; k < cells.length; k++) {
      const [start, end] = [this.rootAt(cells[k][0]), this.rootAt(cells[k][1])];
      for (let i = 0; i < POINTS; i++) places[POINTS * k + i] = placeIn(start, end, i);
    }
    this.inStep.densities(backend, places, places.length);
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

  private rootAt(chance: number): number {
    const { roots, pieces } = this;
    if (this.isEven && chance < 0) return 0 - this.rootAt(-chance);
    let root = roots.get(chance);
    if (root !== undefined) return root;
    root = pieces === undefined ? this.exact(chance, false) : pieces.edge(chance);
    if (roots.size >= (pieces === undefined ? MOST_ROOTS : MOST_AT_BREAKS)) roots.clear();
    roots.set(chance, root);
    return root;
  }
}
