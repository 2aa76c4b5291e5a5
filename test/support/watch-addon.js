/** Sends each call that the library makes to the addon through `watch`. Returns a holder of the real addon. */
export function watchAddon(watch) {
  const real = { exports: {} };
  const { dlopen } = process;
  process.dlopen = (module, path) => {
    dlopen(real, path);
    module.exports = { ...real.exports, call: (...args) => watch(args, () => real.exports.call(...args)) };
  };
  return real;
}
