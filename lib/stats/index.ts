export { cdf, type Moments, moments, type PdfArrayOptions, pdf, quantile, type TailOptions } from "./ask.js";
export { Histogram, type HistogramJSON, type HistogramOptions } from "./histogram.js";
export { QuantileSketch, type QuantileSketchJSON } from "./quantile-sketch.js";
export { sampleQuantile } from "./sample-quantile.js";
export { Summary } from "./summary.js";
export { type Rectangle, type Tables, tables } from "./tables.js";
export { chiSquareTest, collisionTest, ksTest, type TestResult } from "./tests.js";
export { type Traced, trace } from "./trace.js";
