/** What the command hands to the report's page, as JSON. */
import type { Rectangle } from "../../stats/tables.js";

export interface Point {
  x: number;
  y: number;
}

export interface ReportData {
  title: string;
  facts: [string, string][];
  moments: [string, string, string][];
  /** Bars and the true curve, both as densities. */
  bars: Rectangle[];
  curve: Point[];
  /** True quantiles as x, the sample's as y. */
  quantiles: Point[];
  /** The chance of a value beyond x, in the sample and in truth. */
  tails: { side: "lower" | "upper"; x: number; sample: number; truth: number }[];
  /** Absent for a distribution that is not itself a ziggurat or an ETF. */
  method?: { name: "ziggurat" | "etf"; layers: Rectangle[]; points: (Point & { path: string })[]; shares: string };
}
