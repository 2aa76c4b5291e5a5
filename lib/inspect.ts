/** What `console.log` shows for topfloor's objects, whose fields are private. */

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");
export type Inspect = (value: unknown, options: unknown) => string;

/**
 * Makes a class's instances print as its name and `figuresOf` them. Call it from the constructor: bundlers cannot drop
 * an unused class that has a computed key.
 */
export function printAs<T extends object>(name: string, prototype: T, figuresOf: (instance: T) => object): void {
  if (INSPECT in prototype) return;
  Object.defineProperty(prototype, INSPECT, {
    value(this: T, _depth: number, options: object, inspect: Inspect): string {
      return `${name} ${inspect(figuresOf(this), options)}`;
    },
  });
}
