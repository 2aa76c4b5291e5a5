// Counts the values that the C++ core makes, so that a test can prove which code it ran. Import this before any draw.
import { COUNT, KERNEL } from "../../lib/backend/abi.js";
import { watchAddon } from "./watch-addon.js";

let counts = {};
const add = (backend, count) => (counts[backend] = (counts[backend] ?? 0) + count);

const addon = watchAddon(([slots], call) => {
  add(addon.exports.kernels[slots[KERNEL]], slots[COUNT]);
  return call();
});

const { Instance } = WebAssembly;
WebAssembly.Instance = class {
  constructor(...args) {
    const { exports } = new Instance(...args);
    const call = (list, length) => {
      const [slotsAt] = new Uint32Array(exports.memory.buffer, list, 1);
      add("wasm", new Float64Array(exports.memory.buffer, slotsAt, COUNT + 1)[COUNT]);
      return exports.call(list, length);
    };
    this.exports = { ...exports, call };
  }
};

/** Calls `run`, and returns how many values each kernel was asked for meanwhile. */
export function valuesByKernel(run) {
  counts = {};
  run();
  return counts;
}
