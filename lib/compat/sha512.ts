/** SHA-512 (FIPS 180-4) in bigints, only to seed as Python does from text. Browsers have none that is synchronous. */

const MASK = 0xffffffffffffffffn;

/** The first 64 bits of the fraction of a root of each of the first primes. */
function rootFractions(count: number, degree: bigint): bigint[] {
  const fractions: bigint[] = [];
  const primes: bigint[] = [];
  for (let n = 2n; primes.length < count; n++) {
    if (primes.some((prime: bigint): boolean => n % prime === 0n)) continue;
    primes.push(n);
    let root = 0n;
    for (let bit = 1n << 68n; bit > 0n; bit >>= 1n) if ((root | bit) ** degree <= n << (64n * degree)) root |= bit;
    fractions.push(root & MASK);
  }
  return fractions;
}

function rotate(x: bigint, by: bigint): bigint {
  return ((x >> by) | (x << (64n - by))) & MASK;
}

export function sha512(message: Uint8Array): Uint8Array {
  const constants = rootFractions(80, 3n);
  const padded = new Uint8Array(Math.ceil((message.length + 17) / 128) * 128);
  const view = new DataView(padded.buffer);
  padded.set(message);
  padded[message.length] = 0x80;
  view.setBigUint64(padded.length - 8, BigInt(message.length) * 8n);
  let hash = rootFractions(8, 2n);
  for (let block = 0; block < padded.length; block += 128) {
    const w = Array.from({ length: 16 }, (_: unknown, t: number): bigint => view.getBigUint64(block + 8 * t));
    let state = hash;
    for (let t = 0; t < 80; t++) {
      const [x, y] = [w[t + 1], w[t + 14]];
      w.push(
        (w[t] +
          (rotate(x, 1n) ^ rotate(x, 8n) ^ (x >> 7n)) +
          w[t + 9] +
          (rotate(y, 19n) ^ rotate(y, 61n) ^ (y >> 6n))) &
          MASK,
      );
      const [a, b, c, d, e, f, g, h] = state;
      const first = h + (rotate(e, 14n) ^ rotate(e, 18n) ^ rotate(e, 41n)) + ((e & f) ^ (~e & g)) + constants[t] + w[t];
      const second = (rotate(a, 28n) ^ rotate(a, 34n) ^ rotate(a, 39n)) + ((a & b) ^ (a & c) ^ (b & c));
      state = [(first + second) & MASK, a, b, c, (d + first) & MASK, e, f, g];
    }
    hash = hash.map((word: bigint, i: number): bigint => (word + state[i]) & MASK);
  }
  for (let i = 0; i < 8; i++) view.setBigUint64(8 * i, hash[i]);
  return padded.slice(0, 64);
}
