/** Returns a function that calls `make` on its first call, and gives the same result ever after. */
export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return (): T => {
    made ??= make();
    return made;
  };
}
