/** Reads the values of flags as people type them. */
import { InvalidArgumentError, Option } from "commander";
import { parseSeed, type Seed } from "../engines/seed.js";
import { causeOf } from "../json-text.js";
import { plain } from "../models/names.js";

/** The choice that some text spells, in any letter case and with any hyphens, underscores or spaces. */
export function spelt<Choice extends string>(text: string, choices: readonly Choice[]): Choice | undefined {
  return choices.find((choice: Choice): boolean => plain(choice) === plain(text));
}

export function choiceOption(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices).argParser((text: string): string => {
    const choice = spelt(text, choices);
    if (choice === undefined) throw new InvalidArgumentError(`Allowed choices are ${choices.join(", ")}.`);
    return choice;
  });
}

export function parseNumber(text: string): number {
  const value = Number(
    text
      .trim()
      .replace(/^([+-]?)(inf|infinity|∞)$/i, "$1Infinity")
      .replace(/(?<=\d)_(?=\d)/g, ""),
  );
  if (text.trim() === "" || Number.isNaN(value)) throw new InvalidArgumentError("It must be a number.");
  return value;
}

/** Parted by commas, or else by white space, and within any brackets. */
export function parseList(text: string): number[] {
  const inside = text
    .trim()
    .replace(/^[[(]|[\])]$/g, "")
    .trim();
  return inside.split(inside.includes(",") ? "," : /\s+/).map(parseNumber);
}

/** A single row is the matrix's entries, row after row. */
export function parseMatrix(text: string): number[][] | number[] {
  const rows = text
    .trim()
    .replace(/^\[\s*\[|\]\s*\]$/g, "")
    .split(/;|\]\s*,?\s*\[/)
    .map(parseList);
  return rows.length === 1 ? rows[0] : rows;
}

export function parseCount(text: string): number {
  const count = parseNumber(text);
  if (!Number.isSafeInteger(count) || count < 0) throw new InvalidArgumentError("It must be a whole number >= 0.");
  return count;
}

/** In percent, in the order given. */
export function parsePercentiles(text: string): number[] {
  const percents = parseList(text.replaceAll("%", ""));
  const wrong = percents.find((percent: number): boolean => !(percent >= 0 && percent <= 100));
  if (wrong !== undefined) throw new InvalidArgumentError(`Each percentile must be from 0 to 100, got ${wrong}.`);
  return [...new Set(percents)];
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch {
    throw new InvalidArgumentError(`It must be JSON, but has ${causeOf(text)}.`);
  }
}

/** A JSON array, or else parted by commas. */
export function parseNames(text: string): unknown {
  return /^\s*\[\s*"/.test(text) ? parseJson(text) : text.split(",").map((name: string): string => name.trim());
}

/** A single number is the correlation of every pair. */
export function parseCorrelation(text: string): number[][] | number[] | number {
  const matrix = parseMatrix(text);
  return matrix.length === 1 ? (matrix[0] as number) : matrix;
}

/** Says so where the seed may not be the one that was meant. */
export function parseSeedFlag(text: string): Seed {
  const seed = parseSeed(text);
  if (typeof seed === "string" && seed !== text) {
    process.stderr.write(`note: --seed ${JSON.stringify(text)} is text, and its white space is part of it\n`);
    return text;
  }
  if (typeof seed === "string" && /^$|^[+-]?(0[xob][\da-f_]+|[\d_,.]+n?)$/i.test(seed))
    process.stderr.write(`note: --seed ${JSON.stringify(seed)} is text; a number is written in plain decimal digits\n`);
  else if (text !== text.trim())
    process.stderr.write(`note: the white space around --seed ${JSON.stringify(text)} is ignored\n`);
  return seed;
}
