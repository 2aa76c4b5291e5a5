/** A table whose cells are worked out from contenders' figures. */
import { short } from "../lib/cli/bench/rounds.js";
import type { Contender } from "./contender.js";

/** A contender's least figure, or that of one of its parts. The first pass over the sheets only notes who is asked for. */
export type Figure = (contender: Contender, part?: string) => number;

export interface Context {
  readonly figure: Figure;
  /** The figure as text, with how far above it the median round was. */
  readonly shown: (contender: Contender) => string;
  /** The same on the release, or NaN without one. */
  readonly released: (contender: Contender) => number;
  /** Has a contender timed again, if its figure may be noise. */
  readonly doubt: (contender: Contender) => void;
  readonly kernels: readonly string[];
  readonly outside: Readonly<Record<string, Contender>>;
}

export interface Sheet {
  readonly title: string;
  /** The first row is the header. */
  readonly rows: string[][];
}

export const STDLIB: Contender = { kind: "peer", peer: "stdlib" };
export const NATIVE_FILL: Contender = { kind: "fill" };

export { short };

/** A ratio, and whether it meets its goal. */
export function against(ratio: number, goal: number | undefined): string[] {
  const verdict = Number.isNaN(ratio) ? "not timed" : ratio >= (goal ?? 0) ? "met" : "missed";
  return [`${short(ratio)}×`, goal === undefined ? "" : `≥ ${goal}× ${verdict}`];
}

/** The figure of an outside peer's command, with other arguments in place of its last. NaN if it is not installed. */
export function withArguments(figure: Figure, peer: Contender | undefined, ...args: string[]): number {
  return peer?.kind === "command" ? figure({ kind: "command", command: [...peer.command.slice(0, -1), ...args] }) : NaN;
}
