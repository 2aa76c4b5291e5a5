/** The loops of the elementwise steps. Twin: native/plan/arithmetic.inc */
import * as elementary from "../math/elementary.js";
import { normalQuantile as quantileOf } from "../math/normal-quantile.js";
import * as power from "../math/power.js";
import * as trigonometry from "../math/trigonometry.js";
import type { Batch } from "./batch.js";

export function add({ count, a, b, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = a[i] + b[i];
}

export function sub({ count, a, b, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = a[i] - b[i];
}

export function mul({ count, a, b, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = a[i] * b[i];
}

export function div({ count, a, b, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = a[i] / b[i];
}

export function affine({ count, a, b, c, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = a[i] + b[i] * c[i];
}

export function lesser({ count, a, b, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = a[i] < b[i] ? a[i] : b[i];
}

export function greater({ count, a, b, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = a[i] > b[i] ? a[i] : b[i];
}

const choices: Float64Array = /* @__PURE__ */ new Float64Array(/* @__PURE__ */ new ArrayBuffer(16));

/** Selects by indexing, because a branch here would often be mispredicted. */
export function ifBelow({ count, a, b, c, d, out }: Batch): void {
  for (let i = 0; i < count; i++) {
    choices[0] = d[i];
    choices[1] = c[i];
    out[i] = choices[+(a[i] < b[i])];
  }
}

export function floor({ count, a, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = Math.floor(a[i]);
}

export function sqrt({ count, a, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = Math.sqrt(a[i]);
}

export function exp({ count, a, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = elementary.exp(a[i]);
}

export function log({ count, a, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = elementary.log(a[i]);
}

export function log1p({ count, a, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = power.log1p(a[i]);
}

export function cos({ count, a, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = trigonometry.cos(a[i]);
}

export function normalQuantile({ count, a, out }: Batch): void {
  for (let i = 0; i < count; i++) out[i] = quantileOf(a[i]);
}

export function lookUp({ count, a, b, c, array, out }: Batch): void {
  const length = b[0] | 0;
  const field = c[0] | 0;
  for (let i = 0; i < count; i++) out[i] = array[length * (a[i] | 0) + field];
}

/** An array that is shorter than the output holds one row's parameters, and is read cyclically. */
export function each({ count, at, array, out }: Batch): void {
  const { length } = array;
  for (let i = 0, j = at % length; i < count; i++, j = j + 1 === length ? 0 : j + 1) out[i] = array[j];
}
