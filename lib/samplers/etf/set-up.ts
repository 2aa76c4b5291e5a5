/**
 * The stages of set-up for a user's density, in order. A first survey and its cover make the table unless they fail
 * or the search finds them wrong, so every constant in them shapes seeded output.
 */

import { faultOf } from "../../checks.js";
import { boundsOfCover, cover, OUTER_CELLS } from "./cover.js";
import { Density, refuse, refuseUnbounded, Unbounded } from "./density.js";
import { noiseOf } from "./noise.js";
import type { Tail } from "./outer.js";
import type { Profile } from "./profile.js";
import type { Domain } from "./scan.js";
import { type Findings, Search } from "./search.js";
import { Surveyor } from "./survey.js";
import { type Cover, type DensitySpec, UserEtf } from "./user-etf.js";

const USUAL_LAYERS = 2048;
const LARGEST_TABLE = 16384;
/** A table that misses less than this share of the mass is kept. */
const NEGLIGIBLE = 1e-8;
/** So is one that misses less than this, if no better can be made. */
const TOLERABLE = 1e-5;
const MOST_ROUNDS = 64;
/** A cover of more than this many times the area is worth more layers. */
const WASTEFUL = 4;

function domainOf({ support, centre, points, tails }: DensitySpec): Domain {
  const lowest = centre ?? support[0];
  const highest = support[1];
  const hints = [...points, ...tails.map((tail: Tail): number => tail.cut)];
  const places = [lowest, highest, 0, ...hints.map((x: number): number => (x < lowest ? lowest + (lowest - x) : x))];
  const anchors = [...new Set(places)]
    .filter((x: number): boolean => Number.isFinite(x) && x >= lowest && x <= highest)
    .sort((a: number, b: number): number => a - b);
  return { lowest, highest, anchors };
}

function checkSymmetry(density: Density, { x, areas, total }: Profile, centre: number): void {
  for (let node = 0; node + 4 < x.length; node += 4) {
    const place = x[node] + (x[node + 1] - x[node]) * 0.4;
    const area = areas[node + 1] - areas[node];
    const patched = density.patches.some(
      ({ from, to }: { from: number; to: number }): boolean => place >= from && place <= to,
    );
    if (area < 1e-9 * total || patched) continue;
    const tolerance = Math.max(1e-6, (1e-9 * total) / area, (1e-15 * Math.abs(place)) / (x[node + 1] - x[node]));
    if (!density.agree(density.probe(place), density.probe(centre - (place - centre)), tolerance)) {
      throw refuse(
        `pdf must be symmetric about ${centre}, but differs at x = ${place} and x = ${centre - (place - centre)}`,
      );
    }
  }
}

class SetUp {
  readonly density: Density;
  readonly surveyor: Surveyor;
  readonly #spec: DensitySpec;
  readonly #layers: number;
  #cover: Cover | undefined = undefined;

  constructor(spec: DensitySpec, domain: Domain, noise: number) {
    this.density = new Density(spec.pdf, spec.isLog, spec.support, noise);
    this.surveyor = new Surveyor(this.density, domain);
    this.#spec = spec;
    this.#layers = spec.layers ?? USUAL_LAYERS;
  }

  /** Surveys and covers the density, with any nodes that the search has found. */
  settle(found?: [number, number][]): this {
    const { density, surveyor } = this;
    const spec = this.#spec;
    surveyor.settle(this.#layers, OUTER_CELLS / this.#layers, found);
    if (spec.centre !== undefined) checkSymmetry(density, surveyor.profile, spec.centre);
    this.#cover = found === undefined ? this.#tryCover(this.#layers, false) : undefined;
    this.#cover ??= this.#coverAnew();
    return this;
  }

  check(search: Search): Findings {
    return search.run(this.surveyor, boundsOfCover(this.#cover as Cover));
  }

  sampler(): UserEtf {
    this.density.evaluationsLeft = Infinity;
    return new UserEtf(this.#spec, this.density, this.surveyor, this.#cover as Cover);
  }

  #tryCover(layers: number, skipsGaps: boolean): Cover | undefined {
    try {
      return cover(this.#spec, this.density, this.surveyor, layers, skipsGaps);
    } catch (error) {
      if (error instanceof Unbounded) return undefined;
      throw error;
    }
  }

  /** For many parts: without gaps, and with as many layers as they need, unless the user has chosen. */
  #coverAnew(): Cover {
    const most = this.#spec.layers ?? LARGEST_TABLE;
    for (let layers = this.#layers; layers < most; layers *= 2) {
      const made = this.#tryCover(layers, true);
      if (made !== undefined && made.cellArea * layers < WASTEFUL * this.surveyor.profile.total) return made;
    }
    return cover(this.#spec, this.density, this.surveyor, most, true);
  }
}

function firstSetUp(spec: DensitySpec, domain: Domain): SetUp {
  const quiet = new SetUp(spec, domain, 0);
  try {
    return quiet.settle();
  } catch (error) {
    const noise = error instanceof Unbounded ? noiseOf(quiet.density, quiet.surveyor.profile) : 0;
    if (noise === 0) throw error;
    return new SetUp(spec, domain, noise).settle();
  }
}

/** Takes in what the search finds, until a whole search of the newest table finds nothing. */
function mend(setUp: SetUp, search: Search, first: Findings): void {
  let findings = first;
  for (let round = 0; findings.missed > NEGLIGIBLE; round++) {
    if (round === MOST_ROUNDS) throw refuseUnbounded(`there was more after each of ${MOST_ROUNDS} searches`);
    findings = setUp.settle(findings.nodes).check(search);
    if (findings.missed > NEGLIGIBLE) continue;
    search.restart();
    findings = setUp.check(search);
  }
}

export function buildUserEtf(spec: DensitySpec): UserEtf {
  const domain = domainOf(spec);
  const setUp = firstSetUp(spec, domain);
  const search = new Search(setUp.density, domain);
  const findings = setUp.check(search);
  try {
    mend(setUp, search, findings);
    return setUp.sampler();
  } catch (error) {
    if (findings.missed < TOLERABLE) return firstSetUp(spec, domain).sampler();
    if (!(error instanceof Unbounded)) throw error;
    throw refuse(
      `pdf has mass near x = ${findings.place} that set-up found but cannot bound (a narrower support may help): ${faultOf(error)?.text}`,
    );
  }
}
