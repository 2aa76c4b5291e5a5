/** Where a command's bytes go: standard output, or a file that is replaced whole or not at all. */
import {
  accessSync,
  type BigIntStats,
  chmodSync,
  constants,
  createWriteStream,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";

export type Chunk = string | Uint8Array;

/** Waiting for each write honours back-pressure, and lets the producer reuse its buffer. */
async function toDescriptor(chunks: Iterable<Chunk>, fd: number): Promise<void> {
  const stream: NodeJS.WritableStream =
    fd === 1 ? process.stdout : fd === 2 ? process.stderr : createWriteStream("", { fd, autoClose: false });
  // A failed write also reaches its own callback, which deals with it.
  stream.on("error", (): void => {});
  for (const chunk of chunks) {
    const error = await new Promise((done: (error?: Error | null) => void): boolean => stream.write(chunk, done));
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

/** As many links as Linux follows. */
const MOST_LINKS = 40;
const OWN_DESCRIPTORS = new RegExp(`^/(dev|proc/${process.pid}(/task/\\d+)?)/fd$`);

/**
 * Where a path leads: the file at the end of its symbolic links, which need not exist, or one of this process's open
 * descriptors, as /dev/stdout does. The file behind a descriptor belongs to the shell, and must not be replaced.
 */
function destinationOf(path: string): string | number {
  if (path === "-") return 1;
  let at = path;
  for (let links = 0; links < MOST_LINKS; links++) {
    const folder = realpathSync.native(dirname(at));
    if (OWN_DESCRIPTORS.test(folder) && /^\d+$/.test(basename(at))) return Number(basename(at));
    if (!lstatSync(at, { throwIfNoEntry: false })?.isSymbolicLink()) return at;
    at = resolve(folder, readlinkSync(join(folder, basename(at))));
  }
  throw new Error(`cannot write ${path}: too many symbolic links`);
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
    const destination = destinationOf(output);
    if (typeof destination === "number") return;
    // Replacing a file needs only its folder's permission, and root needs none, so its own mode is checked too.
    if (existing?.isFile() && (existing.mode & 0o222n) === 0n) throw new Error(`cannot write ${name}: it is read-only`);
    if (existing !== undefined) accessSync(output, constants.W_OK);
    if (existing?.isFile() !== false) {
      const partial = partialOf(destination);
      // A trial file would be left behind by an interrupt. The second call refuses a name that is too long.
      accessSync(`${dirname(partial)}/`, constants.W_OK);
      statSync(partial, { throwIfNoEntry: false });
    }
  } catch (error) {
    throw unwritable(error, name);
  }
}

async function toFile(chunks: Iterable<Chunk>, target: string): Promise<void> {
  const existing = statSync(target, { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced.
  if (existing !== undefined && !existing.isFile()) return toHandle(await open(target, "w"), chunks, false);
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

export async function write(chunks: Iterable<Chunk>, path: string = "-"): Promise<void> {
  try {
    const destination = destinationOf(path);
    await (typeof destination === "number" ? toDescriptor(chunks, destination) : toFile(chunks, destination));
  } catch (error) {
    // A reader that has had enough, such as `head`, is not a failure.
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EPIPE" && code !== "ECONNRESET") throw unwritable(error, path === "-" ? "standard output" : path);
  }
}
