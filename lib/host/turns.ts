/** The event loop and the clock, as each host offers them. */

/** Taken at import, so that a test runner's fake timers, installed later, do not stop asynchronous fills. */
const REAL = /* @__PURE__ */ ((): Partial<
  Pick<typeof globalThis, "setImmediate" | "setTimeout" | "MessageChannel">
> => {
  const { setImmediate, setTimeout, MessageChannel } = globalThis as Partial<typeof globalThis>;
  return { setImmediate, setTimeout, MessageChannel };
})();

/** Milliseconds from some fixed moment. k6 has no `performance`. */
export function clock(): number {
  return typeof performance === "object" ? performance.now() : Date.now();
}

/** Calls `run` in a later turn of the event loop, as cheaply as the host allows. A browser may wait 4 ms. */
export function later(run: () => void): void {
  (REAL.setImmediate ?? (REAL.setTimeout as typeof setTimeout))(run);
}

/** The same without that wait. Its channel is closed again at once, because an open one would keep a worker alive. */
export function inNextTurn(run: () => void): void {
  if (REAL.setImmediate !== undefined || REAL.MessageChannel === undefined) {
    later(run);
    return;
  }
  const { port1, port2 } = new REAL.MessageChannel();
  port1.onmessage = (): void => {
    port1.close();
    run();
  };
  port2.postMessage(0);
}
