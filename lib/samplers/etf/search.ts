/**
 * Checks a finished table: around each feature that set-up found, it tries the function on that feature's own scale
 * and holds the values against the table's bounds. It refuses nothing, and changes nothing.
 */
import { lastAtOrBelow } from "../../math/search.js";
import type { Density } from "./density.js";
import { featuresOf } from "./features.js";
import type { Profile } from "./profile.js";
import type { Domain } from "./scan.js";
import type { Survey } from "./survey.js";

/** Bounds that a table puts on the density's height, from one place to another. */
export interface Bound {
  readonly from: number;
  readonly to: number;
  /** Below 0 outside the cells. */
  readonly floor: number;
  readonly ceiling: number;
}

export interface Findings {
  /** The mass found outside the table's bounds, as a share of what the table knew of. */
  missed: number;
  /** A place where that was. */
  place: number;
  /** Places and levels for the survey to take in. */
  readonly nodes: [number, number][];
}

/** Steps are this share of a width, so that none passes over a feature as wide. */
const STEP = 0.9;
/** In widths. Every feature is searched out to one before any is searched to the next. */
const REACHES: readonly number[] = [100, 2000, 30_000];
const MOST_EVALUATIONS = 2_000_000;
/** Strays beyond this many are judged by their own value, and not followed to their peak. */
const MOST_CLIMBS = 500;
const CLIMB_STEPS = 24;

/** A stretch that has been searched for features of some width. */
interface Stretch {
  from: number;
  to: number;
  readonly width: number;
}

export class Search {
  readonly #density: Density;
  readonly #domain: Domain;
  #searched: Stretch[] = [];
  #evaluationsLeft: number = MOST_EVALUATIONS;
  #climbsLeft: number = MOST_CLIMBS;

  constructor(density: Density, domain: Domain) {
    this.#density = density;
    this.#domain = domain;
  }

  /** Forgets where it has been, for a table whose bounds are new. */
  restart(): void {
    this.#searched = [];
  }

  /** `bounds` are in rising order. Where there is none, the table takes the density for 0. */
  run(survey: Survey, bounds: readonly Bound[]): Findings {
    const { lowest, highest } = this.#domain;
    const findings: Findings = { missed: 0, place: NaN, nodes: [] };
    const starts = bounds.map((bound: Bound): number => bound.from);
    const boundAt = (x: number): Bound => {
      const bound = bounds[lastAtOrBelow(starts, x)];
      return x >= bound.from && x <= bound.to ? bound : { from: x, to: x, floor: -1, ceiling: 0 };
    };
    const left = this.#density.evaluationsLeft;
    this.#density.evaluationsLeft = Infinity;
    this.#climbsLeft = MOST_CLIMBS;
    const features = featuresOf(survey);
    for (const reach of REACHES) {
      for (const { place, width } of features) {
        const within = (widths: number): [number, number] => [
          Math.max(place - widths * width, lowest),
          Math.min(place + widths * width, highest),
        ];
        // Going a little further than needed spares the neighbours a search of their own.
        if (this.#evaluationsLeft <= 0 || this.#gapsIn(...within(reach), width).length === 0) continue;
        const [from, to] = within(1.05 * reach);
        for (const gap of this.#gapsIn(from, to, width))
          this.#sweep(survey.profile, gap, STEP * width, boundAt, findings);
        this.#note({ from, to, width });
      }
    }
    this.#density.evaluationsLeft = left;
    return findings;
  }

  /** The parts that have not been searched finely enough. */
  #gapsIn(from: number, to: number, width: number): [number, number][] {
    const gaps: [number, number][] = [];
    let reached = from;
    for (const stretch of this.#searched) {
      if (stretch.from >= to || reached >= to) break;
      if (STEP * stretch.width > 0.98 * width || stretch.to <= reached) continue;
      if (stretch.from > reached) gaps.push([reached, stretch.from]);
      reached = stretch.to;
    }
    return reached < to ? [...gaps, [reached, to]] : gaps;
  }

  #note(stretch: Stretch): void {
    const kept = this.#searched.filter(
      (other: Stretch): boolean => other.from < stretch.from || other.to > stretch.to || other.width < stretch.width,
    );
    const at = kept.findIndex((other: Stretch): boolean => other.from > stretch.from);
    kept.splice(at < 0 ? kept.length : at, 0, stretch);
    this.#searched = kept;
  }

  /** NaN where the function fails, since set-up would not have asked there. */
  #levelAt(x: number): number {
    try {
      const level = this.#density.level(x);
      return level < Infinity ? level : NaN;
    } catch {
      // An error costs as much as hundreds of values.
      this.#evaluationsLeft -= 200;
      return NaN;
    }
  }

  #sweep(
    profile: Profile,
    [from, to]: [number, number],
    step: number,
    boundAt: (x: number) => Bound,
    findings: Findings,
  ): void {
    const { x, levels } = profile;
    const count = Math.ceil((to - from) / step);
    const spacing = (to - from) / count;
    for (
      let i = 0, node = Math.min(profile.nodeAt(from), x.length - 2);
      i < count && this.#evaluationsLeft-- > 0;
      i++
    ) {
      // Off centre, to stay out of step with the edges of bins.
      const place = from + (i + 0.4721359549995794) * spacing;
      while (node + 2 < x.length && x[node + 1] <= place) node++;
      const level = this.#levelAt(place);
      const first = levels[node];
      const second = levels[node + 1];
      if ((level > first && level > second) || (level < first && level < second)) {
        const nearest = level > first ? Math.max(first, second) : Math.min(first, second);
        if (!this.#density.agree(level, nearest, 1e-5))
          this.#judge(profile, place, level, level > first, spacing, boundAt, findings);
      }
    }
  }

  /** For a value that the profile did not foresee. It may be only the foot of a narrower feature, so it is followed. */
  #judge(
    profile: Profile,
    start: number,
    level: number,
    isHigh: boolean,
    spacing: number,
    boundAt: (x: number) => Bound,
    findings: Findings,
  ): void {
    const density = this.#density;
    const outsideAt = (x: number, value: number): number => {
      const { floor, ceiling } = boundAt(x);
      return Math.max(density.heightOf(value) - ceiling, floor - density.heightOf(value));
    };
    const { floor, ceiling } = boundAt(start);
    // A tail's box has room for what oscillates within it.
    if (ceiling > 0 && density.heightOf(level) <= ceiling && floor < 0) return;
    let [place, best] = [start, level];
    if (this.#climbsLeft-- > 0) {
      for (let i = 0, stride = spacing / 2; i < CLIMB_STEPS; i++, stride *= 0.6) {
        for (const trial of [place - stride, place + stride]) {
          const value = trial >= this.#domain.lowest && trial <= this.#domain.highest ? this.#levelAt(trial) : NaN;
          if (isHigh ? value > best : value < best) [place, best] = [trial, value];
        }
      }
    }
    const share = (Math.max(outsideAt(start, level), outsideAt(place, best), 0) * spacing) / profile.total;
    if (share > findings.missed / 2) findings.place = place;
    findings.missed += share;
    if (share > 1e-14 || floor >= 0) findings.nodes.push([start, level], [place, best]);
  }
}
