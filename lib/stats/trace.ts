/** How each draw came about. It watches the words that the ordinary samplers read, so they carry no hooks. */

import { checkNumber, integerIn, wrongType } from "../checks.js";
import { type Distribution, distribution, scalarLawOf } from "../distributions/distribution.js";
import { Law } from "../distributions/law.js";
import type { Words } from "../engines/words.js";
import { ETF, MARSAGLIA_EXPONENTIAL, MARSAGLIA_NORMAL, type Sampler, ZIGGURAT } from "../plan/sampler.js";
import type { Random } from "../random.js";
import type { Layered } from "../samplers/layered.js";
import { plainSource, type Source, WordsRelay } from "../samplers/source.js";
import { scaledOf } from "./tables.js";

/** One draw, as `trace` reports it. */
export interface Traced {
  value: number;
  /** What accepted it; "direct" for a distribution that is not itself a ziggurat or an ETF. */
  path: "core" | "wedge" | "tail" | "direct";
  /** The layer of the accepted candidate. */
  layer: number | undefined;
  /** How many words it read, rejected candidates included. */
  words: number;
}

interface Read {
  readonly high: number;
  readonly low: number;
  /** Whether it was read as bits, as a candidate is, rather than as a uniform. */
  readonly raw: boolean;
}

class Recorder extends WordsRelay {
  readonly reads: Read[] = [];

  override next(): void {
    super.next();
    this.reads.push({ high: this.high, low: this.low, raw: true });
  }

  override next32(): number {
    const high = super.next32();
    this.reads.push({ high, low: 0, raw: true });
    return high;
  }

  override uniform(): number {
    this.reads.push({ high: 0, low: 0, raw: false });
    return super.uniform();
  }
}

type Route = Pick<Traced, "path" | "layer">;

function layeredRoute(sampler: Layered, reads: readonly Read[]): Route {
  const { high, low } = reads.findLast((read: Read): boolean => read.raw) as Read;
  const layer = sampler.layerOf(high);
  return { layer, path: sampler.pathOf(layer, sampler.fractionOf(high, low)) };
}

/** The 2000 ziggurat reads a candidate, then one word for each wedge test. */
function marsagliaRoute({ table, kind }: Sampler, reads: readonly Read[]): Route {
  for (let i = 0; ; i += 2) {
    const { high } = reads[i];
    const layer = high & (table.length / 4 - 1);
    if ((kind === MARSAGLIA_NORMAL ? Math.abs(high) : high >>> 0) < table[2 * layer]) return { layer, path: "core" };
    if (layer === 0 || i + 2 === reads.length) return { layer, path: layer === 0 ? "tail" : "wedge" };
  }
}

function routeOf(sampler: Sampler | undefined, reads: readonly Read[]): Route {
  if (sampler?.kind === ZIGGURAT || sampler?.kind === ETF) return layeredRoute(sampler as Layered, reads);
  if (sampler?.kind === MARSAGLIA_NORMAL || sampler?.kind === MARSAGLIA_EXPONENTIAL)
    return marsagliaRoute(sampler, reads);
  return { layer: undefined, path: "direct" };
}

/**
 * The next `count` draws of `rng` from a distribution, exactly as `sample` would give them. Each comes with the part
 * of the method that accepted it.
 */
export function trace(rng: Random, traced: Distribution, count: number): Traced[] {
  const law = scalarLawOf("trace", traced);
  if (typeof rng?.fill !== "function") throw wrongType("trace", "rng", "a Random", rng);
  checkNumber("trace", "count", count, integerIn(0, 1e7));
  const draws: Traced[] = [];
  const draw = (source: Source): number => {
    const recorder = new Recorder(source.words(0, 0));
    const open = (channel: number, read: 0 | 1): Words =>
      Object.assign(recorder, { inner: source.words(channel, read) });
    const value = law.draw(plainSource(open, source.preset), 0, 0);
    const route = routeOf(scaledOf("trace", traced, source.preset)?.sampler, recorder.reads);
    draws.push({ value, ...route, words: recorder.reads.length });
    return value;
  };
  rng.fill(new Float64Array(count), distribution("trace", {}, new Law({ kind: "user", range: law.range, draw })));
  return draws;
}
