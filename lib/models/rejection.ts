import { checkFunction, checkNumber, checkOptions, NON_NEGATIVE, outOfRange, POSITIVE } from "../checks.js";
import { type Distribution, distribution } from "../distributions/distribution.js";
import type { Law, Range } from "../distributions/law.js";
import type { Words } from "../engines/words.js";
import { plainSource, type Source, WordsRelay } from "../samplers/source.js";
import { checkPart, modelLaw } from "./model.js";

/** The options of `rejection`. */
export interface RejectionOptions {
  /** The wanted density; it need not be normalised. */
  readonly pdf: (x: number) => number;
  /** Where candidates come from. */
  readonly proposal: Distribution;
  /** The proposal's density; it need not be normalised. */
  readonly proposalPdf: (x: number) => number;
  /** pdf(x) <= bound * proposalPdf(x) everywhere. */
  readonly bound: number;
}

const MOST_CANDIDATES = 1_000_000;

/** Words that stay on their channel, so that every candidate gets its own. */
class OneChannel extends WordsRelay {
  override nextChannel(): void {}
}

function densityAt(name: string, density: (x: number) => number, x: number): number {
  const value = density(x);
  return typeof value === "number" && NON_NEGATIVE.holds(value)
    ? value
    : checkNumber("rejection", `${name}(${x})`, value, NON_NEGATIVE);
}

/**
 * Rejection sampling: it draws x from `proposal`, and accepts it with probability `pdf(x) / (bound * proposalPdf(x))`.
 */
export function rejection(options: RejectionOptions): Distribution {
  const { pdf, proposal, proposalPdf, bound } = checkOptions("rejection", options, [
    "pdf",
    "proposal",
    "proposalPdf",
    "bound",
  ]);
  checkFunction("rejection", "pdf", pdf);
  checkFunction("rejection", "proposalPdf", proposalPdf);
  checkNumber("rejection", "bound", bound, POSITIVE);
  const parts = checkPart("rejection", "proposal", proposal);
  const [law] = parts.laws;
  const draw = (outer: Source, channel: number): number => {
    const words = new OneChannel(outer.words(channel, 0));
    const source = plainSource((): Words => words, outer.preset);
    for (let i = 0; i < MOST_CANDIDATES; i++) {
      const x = law.draw(source, 0, 0);
      const density = densityAt("pdf", pdf, x);
      const ceiling = bound * densityAt("proposalPdf", proposalPdf, x);
      if (density > ceiling * (1 + 1e-12)) {
        throw outOfRange(
          "rejection",
          "bound",
          `at least pdf / proposalPdf, which is ${(density / ceiling) * bound} at x = ${x}`,
          bound,
        );
      }
      if (words.uniform() * ceiling < density) return x;
    }
    throw new RangeError(
      `rejection: none of ${MOST_CANDIDATES} candidates was accepted; the bound (${bound}) is too high, or the proposal misses the pdf`,
    );
  };
  const rangeFrom = (rangeOf: (part: Law) => Range): Range => rangeOf(law);
  return distribution(
    "rejection",
    { proposal: parts.list[0], bound },
    modelLaw(parts, { kind: "user", rangeFrom, draw }),
  );
}
