/** Reads JSON text. It is measured first, since parsing too much ends the process, and a refusal says where. */

import { extended, outOfRange, refusal, show } from "./checks.js";

/** Twice what the largest distribution has, with a row for each variable and a few arrays for each part. */
const MOST_CONTAINERS = 100_000;

/** Counts commas and brackets outside strings. A key counts as a container, as it takes as much room. */
function checkSize(owner: string, text: string, mostValues: number, advice: string): void {
  for (let i = 0, values = 0, containers = 0, inString = false; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 34) {
      inString = !inString;
      containers += 1 / 8;
    } else if (inString) i += +(code === 92);
    else if (code === 44) values++;
    else if ((code | 32) === 123) containers++;
    if (values > mostValues)
      throw extended(outOfRange(owner, "the number of values in json", `at most ${mostValues}`, values), advice);
    if (containers > MOST_CONTAINERS)
      throw extended(
        outOfRange(
          owner,
          "the number of objects and arrays in json",
          `at most ${MOST_CONTAINERS}`,
          Math.ceil(containers),
        ),
        advice,
      );
  }
}

/** Whether the rest of the text is the start of a string, a word or a number that may come `next`, or of a number's end. */
function isUnfinished(rest: string, before: string, next: string): boolean {
  if (rest.startsWith('"')) return next.includes('"') && !/["\n\r\t]/.test(rest.slice(1).replace(/\\./g, ""));
  if (/\d/.test(before) && /^(\.|[eE][+-]?)$/.test(rest)) return true;
  return next.includes("0") && ["-", "true", "false", "null"].some((word: string): boolean => word.startsWith(rest));
}

/** Where the text stops being JSON, and what is there. */
function faultIn(text: string): [at: number, what: string] {
  const token =
    /"[^"\\\n\r\t]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\n\r\t]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[{}[\]:,]/y;
  const closers: string[] = [];
  // The first characters of what may come next, where "0" stands for any number or word.
  let [next, comma] = ['{["0', -1];
  for (let at = text.length - text.trimStart().length, isKey = false; ; at = token.lastIndex) {
    while (/[ \t\r\n]/.test(text.charAt(at))) at++;
    token.lastIndex = at;
    const first = token.exec(text)?.[0][0].replace(/[-\dtfn]/, "0");
    if (first === undefined || !next.includes(first)) {
      const isCutShort = first === undefined && isUnfinished(text.slice(at).trimEnd(), text.charAt(at - 1), next);
      if (at === text.length || isCutShort) return [text.length, "an early end"];
      if (comma >= 0 && (first === "]" || first === "}")) return [comma, "a trailing comma"];
      return [
        at,
        /^(\/[/*]|#)/.test(text.slice(at, at + 2)) ? "a comment" : `an unexpected ${JSON.stringify(text[at])}`,
      ];
    }
    comma = first === "," ? at : -1;
    if (first === "{" || first === "[") closers.push(first === "{" ? "}" : "]");
    if (first === "}" || first === "]") closers.pop();
    const closer = closers.at(-1);
    const wasKey: boolean = isKey && first === '"';
    isKey = closer === "}" && (first === "{" || first === ",");
    if (wasKey) next = ":";
    else if ("{[,:".includes(first)) next = (isKey ? '"' : '{["0') + ("{[".includes(first) ? closer : "");
    else next = closer === undefined ? "" : `,${closer}`;
  }
}

/** Why some text is not JSON, and where. */
export function causeOf(text: string): string {
  if (text.slice(0, 8).includes("\0")) return "text that seems to be UTF-16, read as UTF-8 (save the file as UTF-8)";
  const [at, what] = faultIn(text);
  const lines = text.slice(+text.startsWith("\ufeff"), at).split(/\r\n?|\n/);
  return `${what} at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

/**
 * The value of some JSON text, with or without a byte-order mark. Anything but a string is returned as it is. Its size is
 * limited unless `mostValues` is Infinity, and `advice` ends the error about that.
 */
export function parsedIfText(owner: string, json: unknown, mostValues: number = 10_000, advice: string = ""): unknown {
  if (typeof json !== "string") return json;
  if (mostValues < Infinity) checkSize(owner, json, mostValues, advice);
  return parsed(owner, json, (): string => causeOf(json));
}

/** The same for a generator's state. Nobody edits that by hand, so the parser's own reason will do, and bundles are smaller. */
export function parsedState(owner: string, json: unknown): unknown {
  if (typeof json !== "string") return json;
  // The longest state has 8,000 characters.
  if (json.length > 1e6) throw outOfRange(owner, "json.length", "at most 1000000", json.length);
  return parsed(owner, json, (error: Error): string => show(error.message));
}

function parsed(owner: string, text: string, explain: (error: Error) => string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch (error) {
    const rule = "json must be JSON text, or an object that toJSON returned";
    throw refusal(TypeError, owner, "json", `${explain(error as Error)}; ${rule}, got ${show(text)}`);
  }
}
