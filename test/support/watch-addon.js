/** Sends each call that the library makes to the addon through `watch`. Returns a holder of the real addon. */
export function watchAddon(watch) {
  const real = { exports: {} };
  const { dlopen } = process;
  process.dlopen = (module, path) => {
    dlopen(real, path);
    for (const [name, value] of Object.entries(real.exports)) {
      module.exports[name] = typeof value === "function" ? (...args) => watch(name, args, () => value(...args)) : value;
    }
  };
  return real;
}
