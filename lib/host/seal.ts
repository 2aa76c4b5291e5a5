/**
 * A file's length and checksum, against accidents only. The build writes an addon's beside it, since
 * loading a truncated library can kill the process. Bigint arithmetic does the looping, which at
 * start-up is far quicker than a loop that V8 has yet to compile.
 */
export function sealOf(bytes: Buffer): string {
  let rest = 0n;
  for (let at = 0; at < bytes.length; at += 4096) {
    rest = BigInt(`0x${rest.toString(16)}${bytes.toString("hex", at, at + 4096)}`) % 0xffffffffffffffc5n;
  }
  return `${bytes.length} ${rest.toString(16)}`;
}
