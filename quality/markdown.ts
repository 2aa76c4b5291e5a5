/** The first row is the header. Columns are padded, so that the table also reads in a terminal. */
export function markdownTable(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_: string, column: number): number =>
    Math.max(3, ...rows.map((row: readonly string[]): number => row[column].length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell: string, column: number): string => cell.padEnd(widths[column])).join(" | ")} |`;
  return [
    line(rows[0]),
    line(widths.map((width: number): string => "-".repeat(width))),
    ...rows.slice(1).map(line),
  ].join("\n");
}
