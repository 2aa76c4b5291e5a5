/** Where a command's bytes go: standard output, or a file that is replaced whole or not at all. */
import {
  accessSync,
  type BigIntStats,
  chmodSync,
  constants,
  fstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { dirname } from "node:path";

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

function partialOf(target: string): string {
  return `${target}.${process.pid}.partial`;
}

/** Puts an error of the system's in plain words. Any other is returned as it is. */
function unwritable(error: unknown, path: string): unknown {
  const { syscall, message } = error as NodeJS.ErrnoException;
  return syscall === undefined
    ? error
    : new Error(`cannot write ${path}: ${message.replace(/^\w+: |, \w+( '.*)?$/gs, "")}`);
}

/** Of a path, or for "-" of this descriptor. Undefined where there is nothing to see. */
function statusOf(path: string, descriptor: number): BigIntStats | undefined {
  try {
    return path === "-" ? fstatSync(descriptor, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Refuses, before any work is done, an output that cannot be written or is one of the command's own inputs. */
export function checkOutput({ output = "-", model, pdf }: { output?: string; model?: string; pdf?: string }): void {
  const [existing, name] = [statusOf(output, 1), output === "-" ? "standard output" : output];
  for (const [flag, input] of Object.entries({ model, pdf })) {
    const read = input === undefined ? undefined : statusOf(input, 0);
    if (read?.isFile() && read.ino !== 0n && read.ino === existing?.ino && read.dev === existing.dev)
      throw new Error(`cannot write ${name}: it is the file that --${flag} reads; choose another output`);
  }
  if (output === "-") return;
  if (output === "") throw new Error('cannot write "": a file needs a name');
  if (existing?.isDirectory()) throw new Error(`cannot write ${name}: it is a directory`);
  try {
    if (existing !== undefined && !existing.isFile()) {
      accessSync(output, constants.W_OK);
    } else {
      const partial = partialOf(existing === undefined ? output : realpathSync(output));
      // A trial file would be left behind by an interrupt. The second call refuses a name that is too long.
      accessSync(`${dirname(partial)}/`, constants.W_OK);
      statSync(partial, { throwIfNoEntry: false });
    }
  } catch (error) {
    throw unwritable(error, name);
  }
}

async function toFile(chunks: Iterable<Chunk>, path: string): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced.
  if (existing !== undefined && !existing.isFile()) return toHandle(await open(path, "w"), chunks, false);
  const target = existing === undefined ? path : realpathSync(path);
  const partial = partialOf(target);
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
    throw error;
  } finally {
    for (const signal of signals) process.off(signal, interrupted);
  }
}

export function write(chunks: Iterable<Chunk>, path: string = "-"): Promise<void> {
  return (path === "-" ? toStandardOutput(chunks) : toFile(chunks, path)).catch((error: unknown): never => {
    throw unwritable(error, path === "-" ? "standard output" : path);
  });
}
