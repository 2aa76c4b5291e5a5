/** What can be measured, as plain data, so that it can be sent to a process of its own. */
import type { COSTS } from "./start-up-and-memory.js";

export interface Ours {
  /** A key of FAMILIES, or "fromPdf". Default "normal". */
  family?: string;
  options?: Record<string, unknown>;
  engine?: string;
  backend?: string;
}

export type Contender =
  | ({ kind: "fill"; length?: number; float32?: boolean; threads?: number } & Ours)
  | ({
      kind: "call";
      call: "normal" | "rand" | "randn" | "alternate" | "sample" | "d3";
      summed?: boolean;
      crowded?: boolean;
    } & Ours)
  | { kind: "peer"; peer: string; family?: string; summed?: boolean }
  | { kind: "cost"; cost: keyof typeof COSTS; backend?: string }
  | { kind: "program"; name: string; isPeer?: boolean; backend?: string }
  | { kind: "work" | "ways" | "group"; name: string; engine?: string; backend?: string }
  | { kind: "statements"; text: string; engine?: string; stdlib?: string; isPeer?: boolean }
  | { kind: "percentiles"; way: string; length: number }
  | { kind: "command"; command: string[] };
