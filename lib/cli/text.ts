/** Text from a user's model stays text: it must not steer a terminal, or run in a spreadsheet. */

/** Control characters, line separators, and the marks that turn the direction of writing. */
const STEERING = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** With each such character written as its escape, except those in `kept`. */
export function printable(text: string, kept: string = ""): string {
  return text.replace(STEERING, (character: string): string =>
    kept.includes(character) ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Quoted. An apostrophe goes before whatever could begin a formula, also where a semicolon or a tab parts the cells. */
export function csvCell(text: string, toTerminal: boolean): string {
  const safe = printable(text, toTerminal ? "" : "\t\r\n").replace(
    /(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r])/g,
    "$1'",
  );
  return `"${safe.replaceAll('"', '""')}"`;
}
