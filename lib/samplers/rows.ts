/** The stages that turn each `width` successive draws into a vector. Twin: native/samplers/rows.cc */
import { exp } from "../math/elementary.js";
import type { Rows } from "../plan/plan.js";

export const PRODUCT = 1;
export const SHARES = 2;
export const LOG_SHARES = 3;
export const MULTINOMIAL = 4;

/** A tile holds the factors of this many variables. */
const TILE = 6;
const TILE_HEADER = 13;

/** Tiles of (depth, indices, means, `depth` rows of factors), which leave out the factor's zero half. */
function tilesOf(mean: readonly number[], factor: Float64Array, order: readonly number[], rank: number): Float64Array {
  const width = mean.length;
  const table = new Float64Array(Math.ceil(width / TILE) * (TILE_HEADER + TILE * rank));
  let at = 0;
  for (let first = 0; first < width; first += TILE) {
    const depth = Math.min(first + TILE, rank);
    table.fill(-1, at + 1, at + 1 + TILE)[at] = depth;
    order.slice(first, first + TILE).forEach((variable: number, j: number): void => {
      table[at + 1 + j] = variable;
      table[at + 1 + TILE + j] = mean[variable];
      for (let k = 0; k < depth; k++) table[at + TILE_HEADER + TILE * k + j] = factor[variable * width + k];
    });
    at += TILE_HEADER + TILE * depth;
  }
  return table.slice(0, at);
}

function multiplyRow(table: Float64Array, normals: Float64Array, values: Float64Array, row: number): void {
  for (let tile = 0; tile < table.length; ) {
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    let s4 = 0;
    let s5 = 0;
    let at = tile + TILE_HEADER;
    for (let k = 0, depth = table[tile] | 0; k < depth; k++, at += TILE) {
      const z = normals[k];
      s0 += table[at] * z;
      s1 += table[at + 1] * z;
      s2 += table[at + 2] * z;
      s3 += table[at + 3] * z;
      s4 += table[at + 4] * z;
      s5 += table[at + 5] * z;
    }
    for (let j = tile + 1; j <= tile + TILE && table[j] >= 0; j++) {
      values[row + (table[j] | 0)] = table[j + TILE] + s0;
      s0 = s1;
      s1 = s2;
      s2 = s3;
      s3 = s4;
      s4 = s5;
    }
    tile = at;
  }
}

/**
 * mean + factor * normals, each sum in rising order. The factor has a row for each variable, of which that of
 * the i-th in `order` is 0 beyond column i, and all are from column `rank` on.
 */
export function productRows(
  mean: readonly number[],
  factor: Float64Array,
  order: readonly number[],
  rank: number,
): Rows {
  const width = mean.length;
  const table = tilesOf(mean, factor, order, rank);
  const normals = new Float64Array(rank);
  const finish = (values: Float64Array, count: number): void => {
    for (let row = 0; row < count; row += width) {
      for (let k = 0; k < rank; k++) normals[k] = values[row + k];
      multiplyRow(table, normals, values, row);
    }
  };
  return { width, stage: PRODUCT, table, finish };
}

/** Each value over its row's sum. With `areLogs` the values are logarithms, which the largest is taken from first. */
export function shareRows(width: number, areLogs: boolean): Rows {
  const finish = (values: Float64Array, count: number): void => {
    for (let row = 0; row < count; row += width) {
      if (areLogs) {
        let largest = -Infinity;
        for (let i = row; i < row + width; i++) largest = Math.max(largest, values[i]);
        for (let i = row; i < row + width; i++) values[i] = exp(values[i] - largest);
      }
      let total = 0;
      for (let i = row; i < row + width; i++) total += values[i];
      for (let i = row; i < row + width; i++) values[i] /= total;
    }
  };
  return { width, stage: areLogs ? LOG_SHARES : SHARES, table: new Float64Array(0), finish };
}
