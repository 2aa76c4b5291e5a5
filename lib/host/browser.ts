/** Stands in for node.ts where there is no Node. */

export function setting(): string | undefined {
  return undefined;
}

export function fillWithEntropy(out: BigUint64Array): void {
  crypto.getRandomValues(out);
}

export function storedTable(): undefined {
  return undefined;
}

export function openAddon(): unknown {
  throw new Error("a browser cannot load the addon");
}
