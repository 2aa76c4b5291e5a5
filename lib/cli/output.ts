/** Where a command's bytes go: standard output, or a file that is replaced whole or not at all. */
import { chmodSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";

export type Chunk = string | Uint8Array;

/** Waiting for each write honours back-pressure, and lets the producer reuse its buffer. */
async function toStandardOutput(chunks: Iterable<Chunk>): Promise<void> {
  for (const chunk of chunks) {
    const error = await new Promise((done: (error?: NodeJS.ErrnoException | null) => void): boolean =>
      process.stdout.write(chunk, done),
    );
    if (error?.code === "EPIPE" || error?.code === "ECONNRESET") return;
    if (error) throw error;
  }
}

async function toHandle(handle: FileHandle, chunks: Iterable<Chunk>, sync: boolean): Promise<void> {
  try {
    for (const chunk of chunks) await handle.writeFile(chunk);
    if (sync) await handle.sync();
  } finally {
    await handle.close();
  }
}

async function toFile(chunks: Iterable<Chunk>, path: string): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced.
  if (existing !== undefined && !existing.isFile()) return toHandle(await open(path, "w"), chunks, false);
  const target = existing === undefined ? path : realpathSync(path);
  const partial = `${target}.${process.pid}.partial`;
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const interrupted = (signal: NodeJS.Signals): void => {
    rmSync(partial, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of signals) process.once(signal, interrupted);
  try {
    await toHandle(await open(partial, "wx"), chunks, true);
    if (existing !== undefined) chmodSync(partial, existing.mode);
    renameSync(partial, target);
  } catch (error) {
    rmSync(partial, { force: true });
    const { syscall, message } = error as NodeJS.ErrnoException;
    throw syscall === undefined ? error : new Error(`cannot write ${path}: ${message.replace(/, \w+ '.*/, "")}`);
  } finally {
    for (const signal of signals) process.off(signal, interrupted);
  }
}

export function write(chunks: Iterable<Chunk>, path?: string): Promise<void> {
  return path === undefined || path === "-" ? toStandardOutput(chunks) : toFile(chunks, path);
}
