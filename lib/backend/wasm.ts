/** Drives the C++ core as a WebAssembly module, by copying arrays into its memory and back. Twin: native/wasm.cc */
import type { NumberArray, Plan } from "../plan/plan.js";
import { AT, CORE_ABI, COUNT, CoreBackend, FUNCTION, POSITION, STEPS, WORDS } from "./core.js";

interface Exports {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  abi(): number;
  allocate(bytes: number): number;
  release(address: number): void;
  call(arrays: number, count: number): number;
}

/** In the order of native/array.h. */
const ELEMENTS = ["Float64", "Float32", "Int8", "Uint8", "Int16", "Uint16", "Int32", "Uint32"];

/** How many values cross at once: few enough to be copied while they are still in the cache. */
const PART = 16384;
/** Tables stay in the module's memory until this many bytes of them have gathered. */
const MOST_TABLE_BYTES = 0x1000000;
const MOST_ARRAYS = 16;

function elementOf(array: NumberArray): number {
  return array instanceof Float64Array ? 0 : ELEMENTS.indexOf(array[Symbol.toStringTag].replace(/(Clamped)?Array/, ""));
}

function bytesOf(array: NumberArray, from: number, count: number): Uint8Array {
  return new Uint8Array(
    array.buffer,
    array.byteOffset + from * array.BYTES_PER_ELEMENT,
    count * array.BYTES_PER_ELEMENT,
  );
}

export class WasmBackend extends CoreBackend {
  readonly #module: Exports;
  /** Where a call's list of arrays goes, and a place with its size for each that is not a table. */
  readonly #list: number;
  readonly #places: { address: number; bytes: number }[] = [];
  #tables: WeakMap<NumberArray, number> = new WeakMap();
  #tableAddresses: number[] = [];
  #tableBytes: number = 0;
  #bytes: Uint8Array = new Uint8Array(0);
  #words: Uint32Array = new Uint32Array(0);
  #doubles: Float64Array = new Float64Array(0);

  constructor(compiled: WebAssembly.Module) {
    super("wasm", 0);
    const module = new WebAssembly.Instance(compiled).exports as unknown as Exports;
    module._initialize();
    if (module.abi() !== CORE_ABI) throw new Error(`it is of another version (ABI ${module.abi()}, not ${CORE_ABI})`);

    this.#module = module;
    this.#list = this.#allocate(12 * MOST_ARRAYS);
  }

  protected send(out: NumberArray, plan?: Plan, extra?: NumberArray): number {
    const { slots } = this;
    const [at, count, position] = [slots[AT], slots[COUNT], slots[POSITION]];
    const width = plan?.rows?.width ?? 1;
    const part = width * Math.max(16, 16 * Math.floor(PART / 16 / width));
    if (this.#tableBytes > MOST_TABLE_BYTES) this.#dropTables();
    let result = 0;
    slots[AT] = 0;
    for (let done = 0; done < count; done += part) {
      slots[COUNT] = Math.min(part, count - done);
      slots[POSITION] = position + done;
      result = this.#sendPart(out, at + done, slots[COUNT], plan, extra);
    }
    return result;
  }

  #sendPart(
    out: NumberArray,
    at: number,
    count: number,
    plan: Plan | undefined,
    extra: NumberArray | undefined,
  ): number {
    const { slots } = this;
    const halves = slots[FUNCTION] === WORDS ? 2 : 1;
    const used = STEPS + (plan?.numbers.length ?? 0);
    const slotsAt = this.#place(0, slots, slots.length) / 8;
    for (let i = 0; i < used; i++) this.#doubles[slotsAt + i] = slots[i];
    const outAt = this.#place(1, out, halves * count);
    let listed = 2;
    const extraAt = extra === undefined ? 0 : this.#place(listed++, extra, extra.length);
    // A state goes in; a list of misses only comes out.
    if (extra instanceof Uint32Array) this.#words.set(extra, extraAt / 4);
    for (const array of plan?.arrays ?? []) {
      if (plan?.rows === undefined && plan?.parameters.includes(array)) {
        const address = this.#place(listed++, array, count);
        this.#bytes.set(bytesOf(array, at, count), address);
      } else {
        this.#enter(listed++, this.#tableAt(array), array, array.length);
      }
    }
    const misses = this.#module.call(this.#list, listed);
    this.#refreshViews();
    for (let i = 0; i < STEPS; i++) slots[i] = this.#doubles[slotsAt + i];
    this.#copyBack(outAt, out, halves * at, halves * count);
    if (extra !== undefined)
      this.#copyBack(extraAt, extra, 0, extra instanceof Uint32Array ? extra.length : 3 * misses);
    return misses;
  }

  #copyBack(address: number, array: NumberArray, at: number, count: number): void {
    if (array instanceof Float64Array) array.set(this.#doubles.subarray(address / 8, address / 8 + count), at);
    else bytesOf(array, at, count).set(this.#bytes.subarray(address, address + count * array.BYTES_PER_ELEMENT));
  }

  /** Lists room for `length` of the array's elements as the call's i-th array, and returns its address. */
  #place(i: number, array: NumberArray, length: number): number {
    const bytes = length * array.BYTES_PER_ELEMENT;
    if (!(this.#places[i]?.bytes >= bytes)) {
      const address = this.#allocate(bytes);
      this.#module.release(this.#places[i]?.address ?? 0);
      this.#places[i] = { address, bytes };
    }
    this.#enter(i, this.#places[i].address, array, length);
    return this.#places[i].address;
  }

  #enter(i: number, address: number, array: NumberArray, length: number): void {
    const at = this.#list / 4 + 3 * i;
    this.#words[at] = address;
    this.#words[at + 1] = elementOf(array);
    this.#words[at + 2] = length;
  }

  #tableAt(table: NumberArray): number {
    let address = this.#tables.get(table);
    if (address === undefined) {
      address = this.#allocate(table.byteLength);
      this.#bytes.set(bytesOf(table, 0, table.length), address);
      this.#tables.set(table, address);
      this.#tableAddresses.push(address);
      this.#tableBytes += table.byteLength + 64;
    }
    return address;
  }

  #dropTables(): void {
    for (const address of this.#tableAddresses) this.#module.release(address);
    [this.#tables, this.#tableAddresses, this.#tableBytes] = [new WeakMap(), [], 0];
  }

  #allocate(bytes: number): number {
    const address = bytes < 0x7fff0000 ? this.#module.allocate(64 * Math.ceil((bytes + 1) / 64)) >>> 0 : 0;
    if (address === 0)
      throw new RangeError(`topfloor: WebAssembly has no memory for ${bytes} more bytes; use the backend "js"`);
    this.#refreshViews();
    return address;
  }

  /** Memory that grows leaves its old views empty. */
  #refreshViews(): void {
    if (this.#bytes.length > 0) return;
    const { buffer } = this.#module.memory;
    [this.#bytes, this.#words, this.#doubles] = [
      new Uint8Array(buffer),
      new Uint32Array(buffer),
      new Float64Array(buffer),
    ];
  }
}
