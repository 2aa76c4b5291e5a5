export { cdf, moments, pdf, quantile } from "./ask.js";
export { Histogram } from "./histogram.js";
export { Summary } from "./summary.js";
export { type Tables, tables } from "./tables.js";
export { chiSquareTest, collisionTest, ksTest } from "./tests.js";
export { type Traced, trace } from "./trace.js";
