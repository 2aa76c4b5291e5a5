import { fillWithEntropy, isBuildingSnapshot } from "./node.js";

const pool: BigUint64Array<ArrayBuffer> = /* @__PURE__ */ new BigUint64Array(256);
let left = 0;

/** 128 bits from the system. One request serves many seeds, since each takes microseconds. */
export function entropySeed(): bigint {
  if (left === 0) {
    // k6 fills only a Uint8Array correctly.
    fillWithEntropy(new Uint8Array(pool.buffer));
    // What is left in a snapshot would be the same in every process restored from it.
    left = isBuildingSnapshot() ? 2 : pool.length;
  }
  left -= 2;
  return (pool[left] << 64n) | pool[left + 1];
}
