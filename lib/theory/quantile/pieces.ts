/**
 * Quantiles of a form that has breaks. A break's level is the value of the cdf there. A probability is first located
 * among the levels. If it falls on an atom or at the edge of a gap, the answer is exactly that break. Otherwise
 * Newton's method finds the answer, which is clamped between the two neighbouring breaks.
 */

import { clamp, nextDown, nextUp } from "../../math/bits.js";
import type { Tails } from "../special/tails.js";
import { type BreakList, type Breaks, firstPassing, inside, placesOf } from "./breaks.js";
import { hasAtoms, isDiscrete } from "./continuity.js";
import { densityOf, type Form, slackOf } from "./form.js";
import { rootOf } from "./root.js";

/** A root within this relative distance of a break is as accurate as the break itself. */
const NEAR = 1e-11;
/** A probability at least this far inside an atom's jump, relatively, is not there because of rounding. */
const CLEAR = 1e-9;
const MOST_KEPT = 65536;
/**
 * `stepAt` divides the probabilities into this many equal bands, so that it can skip the search in a band with no atom
 * or gap.
 */
const BANDS = 128;
/**
 * A band is examined after this many queries. Until then its entry counts the queries, and afterwards it is SMOOTH or
 * STEPPED.
 */
const ASKS_A_BAND = 32;
const SMOOTH = -1;
const STEPPED = -2;

/**
 * Where a probability lies: "between" the breaks `low` and `high`; well "inside" the jump that an atom at `high` makes; or at
 * the "level" of the foot or the top of that jump, to within rounding. A break without an atom has only a level.
 */
interface Piece {
  readonly low: number;
  readonly high: number;
  readonly lies: "between" | "inside" | "level";
}

export class Pieces {
  private ownBreaks: Breaks | undefined = undefined;
  private readonly kept: Map<number, Tails> = new Map();
  private readonly listed: Float64Array[] = [];
  private readonly bands: number[] = new Array<number>(BANDS + 1).fill(0);

  constructor(private readonly form: Form) {}

  private get breaks(): Breaks {
    this.ownBreaks ??= this.form.breaks?.() ?? [];
    return this.ownBreaks;
  }

  /** See `Inverse.at`. */
  quantile(probability: number, isComplement: boolean): number {
    const piece = this.find(probability, isComplement);
    const isSharp = piece.lies === "level" && this.isSharp(piece.high);
    return isSharp ? piece.high : this.rootIn(piece, probability, isComplement);
  }

  /**
   * The quantile at the edge of a cell. At a break's level, many points can have the right probability. Seeded output
   * depends on using the one that Newton's method finds.
   */
  edge(probability: number): number {
    const piece = this.find(probability, false);
    const x = piece.lies === "level" && !isDiscrete(this.form) ? rootOf(this.form, probability, false) : NaN;
    return Number.isFinite(x) ? x : this.rootIn(piece, probability, false);
  }

  /**
   * If the jump of an atom begins or ends at this probability, or a gap lies at it, returns that atom or the start of
   * the gap. Otherwise NaN.
   */
  stepAt(probability: number, isComplement: boolean): number {
    const band = ((probability < 0 ? 1 + probability : probability) * BANDS) | 0;
    if (this.bands[band] >= 0 && ++this.bands[band] > ASKS_A_BAND)
      this.bands[band] = band > 0 && band < BANDS - 1 && this.isSmooth(band) ? SMOOTH : STEPPED;
    if (this.bands[band] === SMOOTH) return NaN;
    const { lies, high } = this.find(probability, isComplement);
    return lies === "level" && this.isSharp(high) ? high : NaN;
  }

  /**
   * Whether `fits` holds at each break between `low` and `high`. Lattices of atoms are skipped, because they may be
   * endless. A cell that holds a noticeable atom fails the check of its mass anyway.
   */
  everyBreak(low: number, high: number, isUpper: boolean, fits: (probability: number, x: number) => boolean): boolean {
    const lists = this.breaks.filter((run: BreakList): boolean => !run.isLattice);
    return inside(lists, low, high).every(({ first, last, at }: BreakList): boolean => {
      for (let k = first; k <= last; k++) if (!fits(signed(this.form.tails(at(k)), isUpper), at(k))) return false;
      return true;
    });
  }

  private isSmooth(band: number): boolean {
    const [from, to] = [band - 0.01, band + 1.01].map(
      (end: number): Piece => this.find(end / BANDS - +(end > BANDS / 2), false),
    );
    return inside(this.breaks, from.low, nextUp(Math.min(to.high, Number.MAX_VALUE))).every(
      (run: BreakList): boolean => (!run.isLattice || run.last < run.first) && !placesOf(run).some(this.isSharp, this),
    );
  }

  /** Whether the quantile function is flat or jumps at this break: it is an atom, or a gap begins there. */
  private isSharp(x: number): boolean {
    const { form } = this;
    return isDiscrete(form) || densityOf(form, x) === Infinity || densityOf(form, nextUp(x)) === 0;
  }

  private rootIn({ low, high, lies }: Piece, probability: number, isComplement: boolean): number {
    if (lies === "inside" || isDiscrete(this.form)) return high;
    const x = rootOf(this.form, probability, isComplement);
    if (lies === "between") return clamp(x, low, high);
    return Math.abs(x - high) <= NEAR * Math.max(Math.abs(high), this.form.start()[1] / 1000) ? x : high;
  }

  private level(x: number, isUpper: boolean): number {
    let tails = this.kept.get(x);
    if (tails === undefined) {
      tails = this.form.tails(x);
      if (this.kept.size < MOST_KEPT) this.kept.set(x, tails);
    }
    return signed(tails, isUpper);
  }

  /** `level` for the k-th break of the i-th list. Levels of an explicit list are cached by index, which is faster. */
  private levelOf(i: number, k: number, x: number, isUpper: boolean): number {
    const { first, last, isLattice } = this.breaks[i];
    if (isLattice || last - first >= MOST_KEPT) return this.level(x, isUpper);
    this.listed[i] ??= new Float64Array(2 * (last - first + 1)).fill(NaN);
    const [levels, at] = [this.listed[i], 2 * (k - first)];
    if (Number.isNaN(levels[at])) levels.set(this.form.tails(x), at);
    return isUpper ? -levels[at + 1] : levels[at];
  }

  private find(probability: number, isComplement: boolean): Piece {
    const [isUpper, slack, clear] = [
      probability < 0,
      slackOf(probability, isComplement),
      CLEAR * Math.abs(probability),
    ];
    const { breaks } = this;
    let [low, high, reached] = [-Infinity, Infinity, NaN];
    for (let i = 0; i < breaks.length; i++) {
      const run = breaks[i];
      const [from, to] = [low, high];
      const k = firstPassing(
        run,
        (x: number, j: number): boolean =>
          x > from && (x >= to || this.levelOf(i, j, x, isUpper) >= probability - slack),
      );
      if (k > run.first) low = Math.max(low, run.at(k - 1));
      if (k > run.last || run.at(k) >= high) continue;
      high = run.at(k);
      reached = this.levelOf(i, k, high, isUpper);
    }
    if (high === Infinity) return { low, high, lies: "between" };
    const before = hasAtoms(this.form) ? this.level(nextDown(high), isUpper) : reached;
    if (before > probability + slack) return { low, high, lies: "between" };
    return { low, high, lies: before < probability - clear && reached > probability + clear ? "inside" : "level" };
  }
}

function signed(tails: Tails, isUpper: boolean): number {
  return isUpper ? -tails[1] : tails[0];
}
