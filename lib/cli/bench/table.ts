/** What `topfloor bench` found: as the data that `--json` prints, and as a table. */
import { printable } from "../text.js";
import { short } from "./rounds.js";

export type BackendName = "native" | "wasm" | "js";

/** Times are in ns per value, or null for what was not timed. */
export interface Row extends Record<BackendName | "boxMuller", number | null> {
  readonly name: string;
  /** TypeScript's time over the addon's, or without one over WebAssembly's. */
  ratio: number | null;
  sameBits: boolean;
}

export interface Outcome {
  readonly cpu: string;
  readonly node: string;
  /** The reason is why it cannot be had. */
  readonly backends: Record<BackendName, { readonly kernel: string | null; readonly reason: string | null }>;
  readonly rounds: number;
  /** The names of the rows in which a backend's time differed by over 25% between rounds. */
  readonly unsteady: readonly string[];
  readonly rows: readonly Row[];
  readonly sameBits: boolean;
}

const LABELS: Readonly<Record<BackendName, string>> = { native: "addon", wasm: "WebAssembly", js: "TypeScript" };

function verdictOf({ rows, backends, sameBits }: Outcome): string {
  const count = Object.values(backends).filter(
    ({ reason }: { reason: string | null }): boolean => reason === null,
  ).length;
  if (sameBits)
    return count > 1 ? `All ${count} backends gave the same bits.` : "With one backend, no bits were compared.";
  const wrong = rows.filter((row: Row): boolean => !row.sameBits).map((row: Row): string => row.name);
  return `The backends gave DIFFERENT bits for: ${wrong.join("; ")}.`;
}

function cautionsOf({ rounds, unsteady }: Outcome): string[] {
  if (rounds === 1) return ["There was time for only one round, so a figure may be far off if the machine was busy."];
  if (unsteady.length === 0) return [];
  return [printable(`The rounds disagree by over 25% for: ${unsteady.join("; ")}. The machine may be busy.`)];
}

export function tableOf(outcome: Outcome): string {
  const { cpu, node, backends, rounds, rows } = outcome;
  const cell = (ns: number | null, unit: string = ""): string => (ns === null ? "-" : short(ns) + unit);
  const cells = [
    ["ns per value", ...Object.values(LABELS), "ratio", "Box-Muller"],
    ...rows.map((row: Row): string[] => [
      printable(row.name),
      cell(row.native),
      cell(row.wasm),
      cell(row.js),
      cell(row.ratio, "x"),
      cell(row.boxMuller),
    ]),
  ];
  const width = Math.max(...cells.map(([name]: string[]): number => name.length));
  const lines = cells.map(
    ([name, ...rest]: string[]): string =>
      name.padEnd(width) +
      rest.map((text: string, i: number): string => text.padStart(Math.max(cells[0][i + 1].length, 6) + 2)).join(""),
  );
  const missing = (["native", "wasm"] as const).flatMap((name: BackendName): string[] =>
    backends[name].reason === null ? [] : [`No ${LABELS[name]}: ${backends[name].reason}`],
  );
  return [
    `${cpu}, kernel ${backends.native.kernel ?? backends.wasm.kernel ?? "none"}, Node ${node}`,
    "",
    ...lines,
    "",
    `Each is the fastest of ${rounds} round${rounds === 1 ? "" : "s"}. The ratio is TypeScript's time over ${backends.native.reason === null ? "the addon's" : "WebAssembly's"}. Box-Muller is on Math.random.`,
    ...cautionsOf(outcome),
    ...missing,
    verdictOf(outcome),
    "",
  ].join("\n");
}
