/** Stands in for node.ts where there is no Node. */

export const HAS_FILES: boolean = false;

export function setting(): string | undefined {
  return undefined;
}

export function fillWithEntropy(out: Uint8Array<ArrayBuffer>): void {
  crypto.getRandomValues(out);
}

export function isBuildingSnapshot(): boolean {
  return false;
}

export function afterSnapshot(): void {}

export function storedTable(): undefined {
  return undefined;
}

export function openAddon(): never {
  throw new Error("a browser cannot load the addon");
}

export { openAddon as readWasm };

export function heapLimit(): number {
  return Infinity;
}

export { heapLimit as heapRoom };

export function inCallersContext<F>(run: F): F {
  return run;
}
