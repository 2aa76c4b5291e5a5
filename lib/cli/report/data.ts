/** What the command hands to the report's page, as JSON. */
import type { Rectangle } from "../../stats/tables.js";

export interface Point {
  x: number;
  y: number;
}

export type ReportData = (ScalarData | VectorData) & { title: string; description?: string };

export interface ScalarData {
  kind: "scalar";
  facts: [string, string][];
  figures: string[][];
  /** Bars and the true curve, both as densities. */
  bars: Rectangle[];
  curve: Point[];
  /** True quantiles as x, the sample's as y. */
  quantiles: Point[];
  /** The probability of a value beyond x, in the sample and in truth. */
  tails: { side: "lower" | "upper"; x: number; sample: number; truth: number }[];
  /** Absent for a distribution that is not itself a ziggurat or an ETF. */
  method?: { name: "ziggurat" | "etf"; layers: Rectangle[]; points: (Point & { path: string })[]; shares: string };
}

/** A histogram as densities, and the truth: a curve, or a point for each bar. One that never varies has only a note. */
export interface Shape {
  bars: Rectangle[];
  curve: Point[];
  points: Point[];
  /** The height of the picture, which one value's own bar may pass. */
  top: number;
  isInteger: boolean;
  note: string;
}

export interface Total extends Shape {
  name: string;
  cumulative: Point[];
  percentiles: Point[];
  /** Whether rare values lie far from the rest. The vertical axes then magnify small probabilities. */
  hasLongTail: boolean;
  /** If present, the horizontal axis is logarithmic, except within about this distance of 0. */
  linearWithin?: number;
}

export interface VectorData {
  kind: "vector";
  facts: [string, string][];
  /** A header, the total, and each variable. */
  figures: string[][];
  /** The total's main figures, each with its label. */
  headline: [string, string][];
  total: Total;
  /** The variables that have pictures, in their own order. The figures are shares of the total's, if it has one. */
  variables: { name: string; shape: Shape; variance: number | null; worst: number | null }[];
  warnings: string[];
  /** What says which those are, if not all. */
  leftOut: string;
  /** Correlations among them, row after row. Null is for a constant. Independent variables have neither. */
  asked?: (number | null)[];
  drawn?: (number | null)[];
}
