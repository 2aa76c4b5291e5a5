/**
 * The numbers by which TypeScript and the C++ core communicate. Twin: native/request.h, which a test compares with this.
 * A call's scalars travel in the slots of one Float64Array, because each Node-API argument costs time.
 */

/** Raise this whenever the core's functions, slots or table layouts change. */
export const CORE_ABI = 6;

// The functions.
export const WORDS = 0;
export const FILL = 1;
export const FILL_SEQUENTIAL = 2;
export const MAP = 3;
export const SOBOL = 4;
export const FILL_STREAMS = 5;
export const OUTPUTS = 6;

// The slots. The key takes four, and a plan's steps come last.
export const FUNCTION = 0;
export const KERNEL = 1;
export const AT = 2;
export const COUNT = 3;
export const KEY = 4;
export const CHANNEL = 8;
export const POSITION = 9;
export const THREADS = 10;
export const LEAST = 11;
export const MOST = 12;
export const ENGINE = 13;
export const SPARE = 14;
export const RETRY_CHANNEL = 15;
export const STAGE = 16;
export const WIDTH = 17;
export const STAGE_TABLE = 18;
export const STEP_COUNT = 19;
export const STRIDE = 20;
export const LISTS_MISSES = 21;
export const STEPS = 22;
