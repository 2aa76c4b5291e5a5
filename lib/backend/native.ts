/** Drives the C++ core as an addon. Twin: native/addon.cc */
import type { NumberArray, Plan } from "../plan/plan.js";
import { CoreBackend } from "./core.js";

export interface Addon {
  readonly abi: number;
  /** The kernels that this machine can run, best first. */
  readonly kernels: readonly string[];
  /**
   * Takes the slots, the output, any extra array, the plan's arrays, and any list of misses. Returns the number of
   * misses.
   */
  call(...arrays: NumberArray[]): number;
}

export class NativeBackend extends CoreBackend {
  readonly #addon: Addon;

  constructor(addon: Addon, kernel: string) {
    super(kernel, addon.kernels.indexOf(kernel));
    this.#addon = addon;
  }

  protected send(out: NumberArray, plan?: Plan, extra?: NumberArray, misses?: Int32Array): number {
    const { slots } = this;
    const addon = this.#addon;
    if (plan === undefined) return extra === undefined ? addon.call(slots, out) : addon.call(slots, out, extra);
    if (misses !== undefined) return addon.call(slots, out, ...(extra ? [extra] : []), plan.arrays[0], misses);
    if (extra !== undefined) return addon.call(slots, out, extra, ...plan.arrays);
    return plan.arrays.length === 1 ? addon.call(slots, out, plan.arrays[0]) : addon.call(slots, out, ...plan.arrays);
  }
}
