/** A single draw of a user's density. Its fast path calls nobody, and so needs no guard against the user's code. */

import type { Scaled } from "../plan/batch.js";
import type { Etf } from "../samplers/etf/etf.js";
import { words } from "./cache.js";
import type { EngineSource } from "./engine-source.js";

/** A whole draw, if its first word lies in the core. Otherwise it gives NaN, and nothing has been drawn. */
export function drawInCore(source: EngineSource, { sampler, offset }: Scaled): number {
  const { sequence } = source;
  let size = NaN;
  if (sequence === undefined) {
    const at = source.locate(0);
    size = (sampler as Etf).coreValue(words[at + 1], words[at]);
  } else if (sequence.peek()) {
    size = (sampler as Etf).coreValue(sequence.high, sequence.low);
    if (!Number.isNaN(size)) source.words(0, 0).next();
  }
  return Number.isNaN(size) ? size : source.end(offset + size);
}
