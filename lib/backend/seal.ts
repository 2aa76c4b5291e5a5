/**
 * A binary's length and checksum, which the build writes beside it. Loading a truncated or damaged
 * library can kill the process, so the loader compares first. It guards against accidents only.
 */
export function sealOf(bytes: Uint8Array): string {
  const words = new Int32Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 2);
  let sum = 0;
  for (let i = 0; i < words.length; i++) sum = (Math.imul(sum, 0x01000193) + words[i]) | 0;
  return `${bytes.length} ${sum >>> 0}`;
}
