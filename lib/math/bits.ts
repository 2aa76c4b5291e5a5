/** Exact operations on the representation of a float64. */

export const bits: DataView = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

// Literals, because `**` is as unportable as Math.pow.
export const TWO_32 = 4294967296;
export const TWO_52 = 4503599627370496;
export const TWO_53 = 9007199254740992;
/** Below this, floats lose precision. */
export const LEAST_NORMAL = 2.2250738585072014e-308;

/** 2^k for an integer k from -1022 to 1023. */
export function powerOfTwo(k: number): number {
  bits.setInt32(0, (k + 1023) << 20);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

/** floor(log2 |x|) for a normal x; -1023 for zero and subnormals. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  return ((bits.getInt32(0) >>> 20) & 0x7ff) - 1023;
}

/** The least float64 above a finite x. */
export function nextUp(x: number): number {
  if (x === 0) return Number.MIN_VALUE;
  bits.setFloat64(0, x);
  const low = bits.getUint32(4) + (x > 0 ? 1 : -1);
  bits.setUint32(0, bits.getUint32(0) + Math.floor(low / TWO_32));
  bits.setUint32(4, low);
  return bits.getFloat64(0);
}

export function nextDown(x: number): number {
  return -nextUp(-x);
}

/** The least float32 that is not below x. */
export function float32Ceiling(x: number): number {
  const rounded = Math.fround(x);
  if (rounded >= x) return rounded;
  bits.setFloat32(0, rounded);
  bits.setInt32(0, bits.getInt32(0) + (x > 0 ? 1 : -1));
  return bits.getFloat32(0);
}

/** Unlike Math.min and Math.max, this keeps the sign of a zero that ties with a bound, as the kernels do. */
export function clamp(x: number, least: number, most: number): number {
  if (x < least) return least;
  if (x > most) return most;
  return x;
}
