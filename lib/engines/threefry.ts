/**
 * Threefry4x32-20, by Salmon, Moraes, Dror and Shaw (2011), "Parallel random numbers: as easy as
 * 1, 2, 3". Twin: native/engines/threefry.inc
 */

/** Four signed 32-bit words. */
export type Key = readonly [number, number, number, number];

/** The top of a counter's last word keeps its four uses apart; the bottom is the channel. */
export const PURPOSE_LANE = 0;
export const PURPOSE_SPILL = 0x10000;
export const PURPOSE_KEY = 0x20000;
export const PURPOSE_SOBOL = 0x30000;

/** The result of the last call of `threefry`. Its own buffer gives it a fixed address, which V8 compiles in. */
export const cipher: Int32Array = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ new ArrayBuffer(16));

export function threefry(key: Key, c0: number, c1: number, c2: number, c3: number): void {
  let k0 = key[0] | 0;
  let k1 = key[1] | 0;
  let k2 = key[2] | 0;
  let k3 = key[3] | 0;
  let k4 = 0x1bd11bda ^ k0 ^ k1 ^ k2 ^ k3;
  let a = ((c0 | 0) + k0) | 0;
  let b = ((c1 | 0) + k1) | 0;
  let c = ((c2 | 0) + k2) | 0;
  let d = ((c3 | 0) + k3) | 0;
  // Rotations are written out, since V8 emits a rotate instruction only for constant counts.
  for (let injection = 1; injection <= 5; injection++) {
    if (injection & 1) {
      a = (a + b) | 0;
      b = ((b << 10) | (b >>> 22)) ^ a;
      c = (c + d) | 0;
      d = ((d << 26) | (d >>> 6)) ^ c;
      a = (a + d) | 0;
      d = ((d << 11) | (d >>> 21)) ^ a;
      c = (c + b) | 0;
      b = ((b << 21) | (b >>> 11)) ^ c;
      a = (a + b) | 0;
      b = ((b << 13) | (b >>> 19)) ^ a;
      c = (c + d) | 0;
      d = ((d << 27) | (d >>> 5)) ^ c;
      a = (a + d) | 0;
      d = ((d << 23) | (d >>> 9)) ^ a;
      c = (c + b) | 0;
      b = ((b << 5) | (b >>> 27)) ^ c;
    } else {
      a = (a + b) | 0;
      b = ((b << 6) | (b >>> 26)) ^ a;
      c = (c + d) | 0;
      d = ((d << 20) | (d >>> 12)) ^ c;
      a = (a + d) | 0;
      d = ((d << 17) | (d >>> 15)) ^ a;
      c = (c + b) | 0;
      b = ((b << 11) | (b >>> 21)) ^ c;
      a = (a + b) | 0;
      b = ((b << 25) | (b >>> 7)) ^ a;
      c = (c + d) | 0;
      d = ((d << 10) | (d >>> 22)) ^ c;
      a = (a + d) | 0;
      d = ((d << 18) | (d >>> 14)) ^ a;
      c = (c + b) | 0;
      b = ((b << 20) | (b >>> 12)) ^ c;
    }
    const first = k0;
    k0 = k1;
    k1 = k2;
    k2 = k3;
    k3 = k4;
    k4 = first;
    a = (a + k0) | 0;
    b = (b + k1) | 0;
    c = (c + k2) | 0;
    d = (d + k3 + injection) | 0;
  }
  cipher[0] = a;
  cipher[1] = b;
  cipher[2] = c;
  cipher[3] = d;
}
