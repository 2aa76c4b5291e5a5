/** Stands in for host.ts where there is no Node. */

export function setting(): string | undefined {
  return undefined;
}

export function openAddon(): unknown {
  throw new Error("a browser cannot load the addon");
}
