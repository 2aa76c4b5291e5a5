/** `topfloor sample`: draws as text or binary, a chunk at a time. */
import { endianness } from "node:os";
import { pdf } from "../stats/ask.js";
import { type Traced, trace } from "../stats/trace.js";
import { type Job, refuseSobol, refuseVectors } from "./job.js";
import type { Chunk } from "./output.js";
import { chunksOf } from "./progress.js";
import { csvCell } from "./text.js";

export const FORMATS = ["lines", "csv", "json", "f64", "f32", "npy"] as const;
export type Format = (typeof FORMATS)[number];

const VALUES_PER_CHUNK = 32768;

/** The shortest text that reads back as exactly x. */
function text(x: number, format: Format): string {
  if (format === "json" && !Number.isFinite(x)) return Number.isNaN(x) ? "null" : `${Math.sign(x)}e999`;
  return Object.is(x, -0) ? "-0" : String(x);
}

export function littleEndianBytes(values: Float64Array | Float32Array | Uint32Array | Int32Array): Uint8Array {
  const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  if (endianness() === "LE") return bytes;
  return values.BYTES_PER_ELEMENT === 8 ? bytes.swap64() : bytes.swap32();
}

/** NumPy's format 1.0: a magic string, then a dictionary padded so that the data is aligned. */
function npyHeader({ count, width }: Job): Uint8Array {
  const dictionary = `{'descr': '<f8', 'fortran_order': False, 'shape': (${count},${width > 1 ? ` ${width}` : ""}), }`;
  return Buffer.from(`\x93NUMPY\x01\x00\x76\x00${dictionary.padEnd(117)}\n`, "latin1");
}

function* binary(job: Job, format: Format, quiet: boolean): Generator<Chunk> {
  const draws = Math.ceil(VALUES_PER_CHUNK / job.width) * 4;
  const values = new (format === "f32" ? Float32Array : Float64Array)(draws * job.width);
  if (format === "npy") yield npyHeader(job);
  for (const [, size] of chunksOf(job.count, draws, quiet))
    yield littleEndianBytes(job.fill(values.subarray(0, size * job.width)));
}

/** Text formats, given a header for CSV and the rows of each chunk. */
function* table(
  job: Job,
  format: Format,
  quiet: boolean,
  header: string,
  rows: (done: number, size: number) => string[],
): Generator<Chunk> {
  if (format !== "lines") yield format === "json" ? "[" : `${header}\n`;
  for (const [done, size] of chunksOf(job.count, Math.ceil(VALUES_PER_CHUNK / job.width), quiet)) {
    yield format === "json"
      ? `${done > 0 ? "," : ""}\n${rows(done, size).join(",\n")}`
      : `${rows(done, size).join("\n")}\n`;
  }
  if (format === "json") yield "\n]\n";
}

function plain(job: Job, format: Format, quiet: boolean, separator: string): Generator<Chunk> {
  const { width, isVector, names, distribution } = job;
  const header = (distribution.names?.map((name: string): string => csvCell(name, quiet)) ?? names).join(",");
  return table(job, format, quiet, header, (_: number, size: number): string[] => {
    const cells = Array.from(job.fill(new Float64Array(size * width)), (x: number): string => text(x, format));
    if (!isVector) return cells;
    return Array.from({ length: size }, (_unused: unknown, i: number): string => {
      const row = cells.slice(i * width, (i + 1) * width).join(separator);
      return format === "json" ? `[${row}]` : row;
    });
  });
}

function traced(job: Job, format: Format, quiet: boolean): Generator<Chunk> {
  return table(job, format, quiet, "index,value,density,path", (done: number, size: number): string[] =>
    trace(job.rng, job.distribution, size).map(({ value, path }: Traced, i: number): string => {
      const [x, y] = [text(value, format), text(pdf(job.distribution, value), format)];
      return format === "json"
        ? `{"index":${done + i},"value":${x},"density":${y},"path":"${path}"}`
        : `${done + i},${x},${y},${path}`;
    }),
  );
}

export interface SampleFlags {
  readonly format?: Format;
  readonly trace?: boolean;
  readonly bom?: boolean;
  readonly output?: string;
}

function* withByteOrderMark(chunks: Iterable<Chunk>): Generator<Chunk> {
  yield "\ufeff";
  yield* chunks;
}

/** Without `--format`, the file's extension decides. Unless the variables have names, a .csv is lines with commas and no header. */
export function sample(job: Job, flags: SampleFlags, quiet: boolean): Iterable<Chunk> {
  const extension = /\.(npy|json|f64|f32|csv)$/i.exec(flags.output ?? "")?.[1].toLowerCase() as Format | undefined;
  const named = flags.format ?? extension ?? "lines";
  const format =
    flags.format === undefined && named === "csv" && job.distribution.names === undefined ? "lines" : named;
  const isBinary = format === "f64" || format === "f32" || format === "npy";
  if (flags.bom && (isBinary || format === "json"))
    throw new TypeError(`--bom needs --format csv or lines, got ${format}`);
  if (flags.trace) {
    if (isBinary) throw new TypeError(`--trace needs --format csv or json, got ${format}`);
    refuseVectors(job, "--trace");
    refuseSobol(job, "--trace");
  }
  if (isBinary) return binary(job, format, quiet);
  const chunks = flags.trace
    ? traced(job, format === "json" ? "json" : "csv", quiet)
    : plain(job, format, quiet, named === "lines" ? " " : ",");
  return flags.bom ? withByteOrderMark(chunks) : chunks;
}
