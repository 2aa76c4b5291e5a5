/** One instance of the WebAssembly module, and the arrays that are copied into its memory. Twin: native/wasm.cc */
import type { NumberArray } from "../plan/plan.js";
import { CORE_ABI } from "./abi.js";

interface Exports {
  readonly memory: WebAssembly.Memory;
  _initialize(): void;
  abi(): number;
  allocate(bytes: number): number;
  release(address: number): void;
  call(arrays: number, count: number): number;
}

/** In the order of native/array.h. */
export const ELEMENTS = ["Float64", "Float32", "Int8", "Uint8", "Int16", "Uint16", "Int32", "Uint32"];
const MOST_ARRAYS = 16;

function elementOf(array: NumberArray): number {
  return array instanceof Float64Array ? 0 : ELEMENTS.indexOf(array[Symbol.toStringTag].replace(/(Clamped)?Array/, ""));
}

function bytesOf(array: NumberArray, from: number, count: number): Uint8Array {
  const size = array.BYTES_PER_ELEMENT;
  return new Uint8Array(array.buffer, array.byteOffset + from * size, count * size);
}

export class WasmInstance {
  /** How much of its memory holds tables. */
  tableBytes: number = 0;
  /** All of its memory. */
  doubles: Float64Array = new Float64Array(0);
  readonly #module: Exports;
  /** The address of a call's list of arrays, and a reusable buffer for each array that is not a table. */
  readonly #list: number;
  readonly #places: { address: number; bytes: number }[] = [];
  #tables: WeakMap<NumberArray, number> = new WeakMap();
  #tableAddresses: number[] = [];
  #bytes: Uint8Array = new Uint8Array(0);
  #words: Uint32Array = new Uint32Array(0);

  constructor(compiled: WebAssembly.Module) {
    const module = new WebAssembly.Instance(compiled).exports as unknown as Exports;
    module._initialize();
    if (module.abi() !== CORE_ABI) throw new Error(`it is of another version (ABI ${module.abi()}, not ${CORE_ABI})`);
    this.#module = module;
    this.#list = this.#allocate(12 * MOST_ARRAYS);
  }

  /** Makes room for `length` elements of the array, enters it as the call's i-th array, and returns its address. */
  place(i: number, array: NumberArray, length: number): number {
    const bytes = length * array.BYTES_PER_ELEMENT;
    if (!(this.#places[i]?.bytes >= bytes)) {
      const address = this.#allocate(bytes);
      this.#module.release(this.#places[i]?.address ?? 0);
      this.#places[i] = { address, bytes };
    }
    this.#enter(i, this.#places[i].address, array, length);
    return this.#places[i].address;
  }

  holds(table: NumberArray): boolean {
    return this.#tables.has(table);
  }

  /**
   * Enters a table as the call's i-th array. It is copied only once, unless it `grows`: then it is copied again
   * whenever its first element has changed.
   */
  placeTable(i: number, table: NumberArray, grows: boolean): void {
    const known = this.#tables.get(table);
    const address = known ?? this.#allocate(table.byteLength);
    if (known === undefined) {
      this.#tables.set(table, address);
      this.#tableAddresses.push(address);
      this.tableBytes += table.byteLength + 64;
    }
    if (known === undefined || (grows && this.doubles[address / 8] !== table[0]))
      this.copyIn(address, table, 0, table.length);
    this.#enter(i, address, table, table.length);
  }

  dropTables(): void {
    for (const address of this.#tableAddresses) this.#module.release(address);
    [this.#tables, this.#tableAddresses, this.tableBytes] = [new WeakMap(), [], 0];
  }

  copyIn(address: number, array: NumberArray, at: number, count: number): void {
    this.#bytes.set(bytesOf(array, at, count), address);
  }

  copyBack(address: number, array: NumberArray, at: number, count: number): void {
    if (array instanceof Float64Array) array.set(this.doubles.subarray(address / 8, address / 8 + count), at);
    else bytesOf(array, at, count).set(this.#bytes.subarray(address, address + count * array.BYTES_PER_ELEMENT));
  }

  /** Calls the core with the first `count` arrays of the list. */
  call(count: number): number {
    const result = this.#module.call(this.#list, count);
    this.#refreshViews();
    return result;
  }

  #enter(i: number, address: number, array: NumberArray, length: number): void {
    const at = this.#list / 4 + 3 * i;
    this.#words[at] = address;
    this.#words[at + 1] = elementOf(array);
    this.#words[at + 2] = length;
  }

  #allocate(bytes: number): number {
    const address = bytes < 0x7fff0000 ? this.#module.allocate(64 * Math.ceil((bytes + 1) / 64)) >>> 0 : 0;
    if (address === 0)
      throw new RangeError(`topfloor: WebAssembly has no memory for ${bytes} more bytes; use the backend "js"`);
    this.#refreshViews();
    return address;
  }

  /** When WebAssembly's memory grows, the existing views of it become empty. */
  #refreshViews(): void {
    if (this.#bytes.length > 0) return;
    const { buffer } = this.#module.memory;
    [this.#bytes, this.#words, this.doubles] = [
      new Uint8Array(buffer),
      new Uint32Array(buffer),
      new Float64Array(buffer),
    ];
  }
}
