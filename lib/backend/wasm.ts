/** Drives the C++ core as a WebAssembly module, by copying arrays into its memory and back. */
import { LANES, laneWords } from "../engines/lanes.js";
import type { Key } from "../engines/threefry.js";
import { openUniformOf } from "../engines/words.js";
import { type NumberArray, Plan, type Value } from "../plan/plan.js";
import { openUniformSampler } from "../plan/sampler.js";
import * as v from "../plan/steps.js";
import { AT, COUNT, FILL_STREAMS, FUNCTION, MAP, POSITION, SOBOL, STEPS, STRIDE, WORDS } from "./abi.js";
import { float64Target } from "./backend.js";
import { CoreBackend } from "./core.js";
import { WasmInstance } from "./wasm-instance.js";

/** How many values one call makes: few enough that they are still in the CPU's cache when they are copied out. */
const PART = 16384;
/** Tables stay in the shared instance until this many bytes of them have gathered. */
const MOST_TABLE_BYTES = 0x800000;

function sizeOf({ arrays, parameters, rows }: Plan): number {
  let bytes = rows === undefined ? 0 : 32 * rows.width;
  for (const array of arrays) if (rows !== undefined || !parameters.includes(array)) bytes += array.byteLength;
  return bytes;
}

/** A formula that uses each kind of vector instruction, for the known-answer test. */
function trial(u: Value): Value {
  return v.ifBelow(u, 0.5, v.lesser(v.exp(u), 1.25), v.add(v.floor(v.mul(9, v.sqrt(u))), v.greater(v.log(u), -0.4)));
}

class WasmBackend extends CoreBackend {
  readonly #compiled: WebAssembly.Module;
  readonly #shared: WasmInstance;
  /**
   * An instance's memory never shrinks. So a plan with large tables gets an instance of its own, which is collected
   * with the plan.
   */
  readonly #own: WeakMap<Plan, WasmInstance> = new WeakMap();

  constructor(compiled: WebAssembly.Module) {
    super("wasm", 0);
    this.#compiled = compiled;
    this.#shared = new WasmInstance(compiled);
    this.#checkAnswer();
  }

  bytesToCopy(plan: Plan): number {
    const isCopied =
      this.#own.has(plan) || plan.arrays.every((array: NumberArray): boolean => this.#shared.holds(array));
    return isCopied ? 0 : sizeOf(plan);
  }

  protected send(out: NumberArray, plan?: Plan, extra?: NumberArray, misses?: Int32Array): number {
    const { slots } = this;
    const [at, count, position, stride] = [slots[AT], slots[COUNT], slots[POSITION], slots[STRIDE]];
    const isSobol = slots[FUNCTION] === SOBOL;
    const width = isSobol ? stride : (plan?.rows?.width ?? 1);
    const part = width * Math.max(LANES, LANES * Math.floor(PART / LANES / width));
    const instance = this.#instanceFor(plan);
    let result = 0;
    slots[AT] = 0;
    if (slots[FUNCTION] === MAP) slots[STRIDE] = 1;
    for (let done = 0; done < count; done += part) {
      slots[COUNT] = Math.min(part, count - done);
      slots[POSITION] = position + (isSobol ? done / width : done);
      result +=
        slots[FUNCTION] === MAP
          ? this.#mapPart(
              instance,
              out as Float64Array,
              at + done * stride,
              stride,
              plan as Plan,
              extra as Uint16Array,
              done,
            )
          : this.#fillPart(instance, out, at + done, plan, extra, misses);
    }
    return result;
  }

  #instanceFor(plan: Plan | undefined): WasmInstance {
    if (this.#shared.tableBytes > MOST_TABLE_BYTES) this.#shared.dropTables();
    if (plan === undefined || sizeOf(plan) < MOST_TABLE_BYTES / 2) return this.#shared;
    if (!this.#own.has(plan)) this.#own.set(plan, new WasmInstance(this.#compiled));
    return this.#own.get(plan) as WasmInstance;
  }

  /**
   * Adds the slots, the plan's arrays and any list of misses to the `listed` arrays that are in place, and calls the
   * core.
   */
  #call(instance: WasmInstance, listed: number, plan: Plan | undefined, at: number, misses?: Int32Array): number {
    const { slots } = this;
    const slotsAt = instance.place(0, slots, slots.length) / 8;
    let count = listed;
    for (const array of plan?.arrays ?? []) {
      if (plan?.rows === undefined && plan?.parameters.includes(array))
        instance.copyIn(instance.place(count++, array, slots[COUNT]), array, at, slots[COUNT]);
      else instance.placeTable(count++, array, plan?.curves.includes(array) === true);
    }
    const missesAt = misses === undefined ? 0 : instance.place(count++, misses, misses.length);
    for (let i = 0, used = STEPS + (plan?.numbers.length ?? 0); i < used; i++) instance.doubles[slotsAt + i] = slots[i];
    const result = instance.call(count);
    if (misses !== undefined) instance.copyBack(missesAt, misses, 0, 3 * result);
    for (let i = 0; i < STEPS; i++) slots[i] = instance.doubles[slotsAt + i];
    return result;
  }

  #fillPart(
    instance: WasmInstance,
    out: NumberArray,
    at: number,
    plan?: Plan,
    extra?: NumberArray,
    misses?: Int32Array,
  ): number {
    const [name, count] = [this.slots[FUNCTION], this.slots[COUNT]];
    const halves = name === WORDS ? 2 : 1;
    const outAt = instance.place(1, out, halves * count);
    const isCopied = extra !== undefined && name !== SOBOL;
    const extraAt = isCopied ? instance.place(2, extra, extra.length) : 0;
    if (extra !== undefined && !isCopied) instance.placeTable(2, extra, false);
    if (isCopied) instance.copyIn(extraAt, extra, 0, extra.length);
    const missed = this.#call(instance, extra === undefined ? 2 : 3, plan, at, misses);
    instance.copyBack(outAt, out, halves * at, halves * count);
    // The core advances an engine's state, but only reads stream ids.
    if (isCopied && name !== FILL_STREAMS) instance.copyBack(extraAt, extra, 0, extra.length);
    return missed;
  }

  /** `done` is the number of values that earlier parts have mapped. */
  #mapPart(
    instance: WasmInstance,
    values: Float64Array,
    at: number,
    stride: number,
    plan: Plan,
    misses: Uint16Array,
    done: number,
  ): number {
    const count = this.slots[COUNT];
    const rows = Math.ceil(count / LANES);
    const missesAt = instance.place(2, misses, rows);
    const first = instance.place(1, values, count) / 8;
    if (stride === 1) instance.copyIn(8 * first, values, at, count);
    else for (let i = 0, { doubles } = instance; i < count; i++) doubles[first + i] = values[at + i * stride];
    const missed = this.#call(instance, 3, plan, 0);
    if (stride === 1) instance.copyBack(8 * first, values, at, count);
    else for (let i = 0, { doubles } = instance; i < count; i++) values[at + i * stride] = doubles[first + i];
    if (plan.rows === undefined) instance.copyBack(missesAt, misses, done / LANES, rows);
    return missed;
  }

  /** Safari 16.4 miscompiled vector instructions, so the module must first give what TypeScript does. */
  #checkAnswer(): void {
    const key: Key = [1, 2, 3, 4];
    const [plan, values, words] = [new Plan(), new Float64Array(LANES), new Int32Array(2 * LANES)];
    plan.end(trial(plan.sample(openUniformSampler, 0)), undefined);
    this.fill(plan, key, 0, float64Target(values), 0, LANES, 1);
    laneWords(key, 0, 0, words, 0, LANES);
    if (values.some((x: number, i: number): boolean => x !== trial(openUniformOf(words[2 * i + 1], words[2 * i]))))
      throw new Error("this engine compiles it wrongly, as it fails a known answer");
  }
}

export function compileWasm(bytes: Uint8Array<ArrayBuffer>): WasmBackend {
  try {
    return new WasmBackend(new WebAssembly.Module(bytes));
  } catch (error) {
    if (!/content.security|unsafe-eval|CSP/i.test(String(error))) throw error;
    throw new Error("the content security policy forbids it; add 'wasm-unsafe-eval' to script-src");
  }
}
