import { checkFunction, checkNumber, checkOptions, NON_NEGATIVE, outOfRange, POSITIVE, wrongType } from "../checks.js";
import type { Source } from "../engines/source.js";
import { type Distribution, distribution, lawOf } from "./distribution.js";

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

/** A source that stays on its channel, so that every candidate gets words of its own. */
function onOneChannel(source: Source): Source {
  const view: Source = {
    high: 0,
    low: 0,
    preset: source.preset,
    next(): void {
      source.next();
      view.high = source.high;
      view.low = source.low;
    },
    next32: (): number => source.next32(),
    uniform: (): number => source.uniform(),
    nextChannel(): void {},
    keepSpare: (value: number): void => source.keepSpare(value),
    takeSpare: (): number => source.takeSpare(),
  };
  return view;
}

function densityAt(name: string, density: (x: number) => number, x: number): number {
  const value = density(x);
  return typeof value === "number" && NON_NEGATIVE.holds(value)
    ? value
    : checkNumber("rejection", `${name}(${x})`, value, NON_NEGATIVE);
}

/** Plain rejection sampling (von Neumann 1951) under a bound that the user gives. */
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
  const law = lawOf("rejection", proposal, "proposal");
  if (law.rows !== undefined)
    throw wrongType("rejection", "proposal", "a distribution of single numbers", proposal.name);
  const draw = (outer: Source): number => {
    const source = onOneChannel(outer);
    for (let i = 0; i < MOST_CANDIDATES; i++) {
      const x = law.draw(source);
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
      if (source.uniform() * ceiling < density) return x;
    }
    throw new RangeError(
      `rejection: none of ${MOST_CANDIDATES} candidates was accepted; the bound (${bound}) is too high, or the proposal misses the pdf`,
    );
  };
  return distribution("rejection", {}, { range: law.range, callsUser: true, draw });
}
