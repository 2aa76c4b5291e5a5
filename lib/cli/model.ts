/** `--model`: a distribution's JSON, in a file as editors and shells save it. */
import { readFileSync } from "node:fs";
import { faultOf } from "../checks.js";
import type { Distribution } from "../distributions/distribution.js";
import { distributionFromJSON } from "../models/json.js";

/** JSON begins with an ASCII character, so without a byte-order mark a zero byte tells UTF-16 and its order. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || (first === 0 && second !== 0)) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
}

/** Each file is read once, since it may be standard input or a pipe. */
const texts = new Map<string, string>();

export function modelText(file: string): string {
  if (!texts.has(file)) {
    const bytes = readFileSync(file === "-" ? 0 : file);
    texts.set(file, new TextDecoder(encodingOf(bytes)).decode(bytes));
  }
  return texts.get(file) as string;
}

export function loadModel(file: string, limits: boolean): Distribution {
  try {
    return distributionFromJSON(modelText(file), { limits });
  } catch (error) {
    refuseData(file);
    throw new Error(`--model ${file}: ${faultOf(error)?.text ?? (error as Error).message}`);
  }
}

/** The outermost `description` of a model that has loaded. */
export function descriptionOf(file: string): string | undefined {
  return JSON.parse(modelText(file).trim()).description;
}

/** Throws for a file of data, which someone may give where the command wants a distribution. */
export function refuseData(file: string): void {
  if (/\.(csv|tsv|xlsx?|parquet)$/i.test(file))
    throw new TypeError(
      `${file} looks like data, but the command reads only models. To sample a column of it, see "Sample a column of a CSV file" in docs/guide.md`,
    );
}
