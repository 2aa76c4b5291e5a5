/**
 * Turns a scan into a profile that is monotone between its nodes: it pins down every extremum by
 * golden-section search and splits every interval that holds much area, until neither finds more.
 */

import { type Density, refuseInfinity, refuseUnbounded } from "./density.js";
import { limitIfNoisy } from "./noise.js";
import { checkPole, type Pole, patchPoles } from "./poles.js";
import { Profile } from "./profile.js";
import { applyPatches, checkPrecision, type Domain, scan } from "./scan.js";

/** An extremum is pinned down when its neighbours agree with it this closely. */
const FLATNESS = 1e-7;
/** Shares of the area below which a dip is not followed, and a steep interval not split. */
const SMALLEST_DIP = 1e-11;
const SMALLEST_STEP = 1e-8;
const MOST_PASSES = 100;
const GOLDEN = 0.3819660112501051;

export interface Survey {
  readonly profile: Profile;
  readonly poles: readonly Pole[];
}

/** Three nodes whose middle one is the highest, or the lowest. */
interface Bracket {
  x: [number, number, number];
  levels: [number, number, number];
}

export class Surveyor implements Survey {
  profile: Profile;
  readonly poles: Pole[];
  readonly #density: Density;
  readonly #domain: Domain;

  constructor(density: Density, domain: Domain) {
    ({ profile: this.profile, poles: this.poles } = scan(density, domain));
    this.#density = density;
    this.#domain = domain;
  }

  /** Pins down extrema between two nodes, and peaks beyond them too if `everywhere`. Says whether any moved. */
  #polish(first: number, last: number, everywhere: boolean): boolean {
    const { x, levels } = this.profile;
    const found: [number, number][] = [];
    for (let i = 1; i + 1 < x.length; i++) {
      // An extremum may lie midway between two nodes of equal level.
      const after = levels[i + 1] === levels[i] && i + 2 < x.length ? i + 2 : i + 1;
      const isPeak = levels[i] > levels[i - 1] && levels[i] > levels[after];
      if (!isPeak && !(levels[i] < levels[i - 1] && levels[i] < levels[after])) continue;
      if ((i < first || i > last) && !(everywhere && isPeak)) continue;
      const bracket: Bracket = { x: [x[i - 1], x[i], x[after]], levels: [levels[i - 1], levels[i], levels[after]] };
      if (this.#narrow(bracket, isPeak)) for (let k = 0; k < 3; k++) found.push([bracket.x[k], bracket.levels[k]]);
    }
    return found.length > 0 && this.#merge(found.sort((a: number[], b: number[]): number => a[0] - b[0]));
  }

  /** Splits intervals that hold over `share` of the area, or are steep, or wide within the bulk. Says whether any was. */
  #refine(share: number): boolean {
    const density = this.#density;
    const { x, levels, heights, total } = this.profile;
    const [first, last] = this.profile.bulk(1e-9);
    const newX = [x[0]];
    const newLevels = [levels[0]];
    const split = (from: number, fromHeight: number, to: number, toHeight: number, widest: number): void => {
      const area = (to - from) * Math.max(fromHeight, toHeight);
      const steep = Math.max(fromHeight, toHeight) > 1.5 * Math.min(fromHeight, toHeight);
      if (area <= (steep ? SMALLEST_STEP : share) * total && to - from <= widest) return;
      // Off centre, to stay out of step with any ripple.
      const middle = from + (to - from) * 0.4721359549995794;
      if (!(middle > from && middle < to)) return;
      const level = this.#level(middle);
      // A height far above the scale so far waits for the next pass, which rescales.
      const height = Math.min(density.heightOf(level), 4 * Math.max(fromHeight, toHeight));
      split(from, fromHeight, middle, height, widest);
      newX.push(middle);
      newLevels.push(level);
      split(middle, height, to, toHeight, widest);
    };
    for (let i = 1; i < x.length; i++) {
      split(
        x[i - 1],
        heights[i - 1],
        x[i],
        heights[i],
        i > first && i <= last ? x[last] / 1024 - x[first] / 1024 : Infinity,
      );
      newX.push(x[i]);
      newLevels.push(levels[i]);
    }
    return this.#replace(newX, newLevels);
  }

  /**
   * Tries one more place in each interval between two nodes, and keeps those that break its monotony: a
   * ripple can be in step with the nodes and look smooth. Says whether any did.
   */
  #verify(first: number, last: number, pass: number): boolean {
    const density = this.#density;
    const { x, levels, total } = this.profile;
    const found: [number, number][] = [];
    for (let i = first; i < last; i++) {
      const place = x[i] + (x[i + 1] - x[i]) * (0.1 + 0.8 * (((i + pass) * GOLDEN) % 1));
      const level = this.#level(place);
      const nearest = Math.min(Math.max(level, Math.min(levels[i], levels[i + 1])), Math.max(levels[i], levels[i + 1]));
      if (density.agree(level, nearest, 100 * FLATNESS)) continue;
      const stray = Math.abs(density.heightOf(level) - density.heightOf(nearest)) * (x[i + 1] - x[i]);
      if (stray > SMALLEST_DIP * total) found.push([place, level]);
    }
    return found.length > 0 && this.#merge(found);
  }

  /** Takes in more nodes. Goes on until a pass finds nothing; `tailShare` is the area at each end that needs only a ceiling. */
  settle(layers: number, tailShare: number, found: [number, number][] = []): void {
    this.#merge(found.sort((a: number[], b: number[]): number => a[0] - b[0]));
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const polished = this.#polish(...this.profile.bulk(tailShare / 2), pass < 3);
      const refined = this.#refine(1 / Math.max(layers, 2048));
      if (!polished && !refined && !this.#verify(...this.profile.bulk(tailShare / 2), pass)) {
        for (const pole of this.poles) checkPole(this.#density, pole, this.profile.total);
        checkPrecision(this.#density, this.profile);
        return;
      }
      if (pass === 0) limitIfNoisy(this.#density, this.profile);
    }
    throw refuseUnbounded(
      `pdf varies too fast to be bounded in ${MOST_PASSES} passes; it must give the same value for the same x`,
    );
  }

  /** Golden-section search. Says whether it took a step. */
  #narrow({ x, levels }: Bracket, isPeak: boolean): boolean {
    const density = this.#density;
    for (let steps = 0; ; steps++) {
      if (density.agree(levels[0], levels[1], FLATNESS) && density.agree(levels[2], levels[1], FLATNESS))
        return steps > 0;
      if (
        !isPeak &&
        density.heightOf(Math.max(levels[0], levels[2])) * (x[2] - x[0]) < SMALLEST_DIP * this.profile.total
      )
        return steps > 0;
      const side = x[2] - x[1] > x[1] - x[0] ? 2 : 0;
      const trial = x[1] + GOLDEN * (x[side] - x[1]);
      if (trial === x[1] || trial === x[side]) {
        if (isPeak && steps > 0) this.#findPoles(x[1]);
        return steps > 0;
      }
      const level = this.#level(trial);
      if (isPeak ? level > levels[1] : level < levels[1]) {
        [x[2 - side], levels[2 - side], x[1], levels[1]] = [x[1], levels[1], trial, level];
      } else {
        [x[side], levels[side]] = [trial, level];
      }
    }
  }

  #findPoles(at: number): void {
    const known = this.poles.some((pole: Pole): boolean => Math.abs(pole.at - at) <= 2 * pole.reach);
    if (!known) this.poles.push(...patchPoles(this.#density, at, this.#domain.lowest, this.#domain.highest));
  }

  /** A finite level: Infinity at one place is taken for a pole. */
  #level(at: number): number {
    const density = this.#density;
    let level = density.level(at);
    if (level < Infinity) return level;
    this.#findPoles(at);
    level = density.level(at);
    if (level === Infinity) throw refuseInfinity(at);
    return level;
  }

  #merge(found: readonly [number, number][]): boolean {
    const { x, levels } = this.profile;
    const newX: number[] = [];
    const newLevels: number[] = [];
    for (let i = 0, k = 0; i < x.length; i++) {
      for (; k < found.length && found[k][0] <= x[i]; k++) {
        if (found[k][0] === x[i] || found[k][0] === newX[newX.length - 1]) continue;
        newX.push(found[k][0]);
        newLevels.push(found[k][1]);
      }
      newX.push(x[i]);
      newLevels.push(levels[i]);
    }
    return this.#replace(newX, newLevels);
  }

  #replace(x: number[], levels: number[]): boolean {
    if (x.length === this.profile.x.length) return false;
    applyPatches(this.#density, { x, levels });
    this.profile = new Profile(this.#density, x, levels);
    return true;
  }
}
