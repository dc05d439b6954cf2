export const EXPORT_FORMATS = ['csv', 'json', 'hex'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportRequest {
  readonly names: readonly string[];
  readonly draws: number;
  /** Draw the variables in turn, once a row, and not each as if it were alone. */
  readonly together: boolean;
  /** Also draw whatever they read through `.prev`, and in the order of the program. */
  readonly row?: boolean;
  /** Draw the bench's row, whatever `together` and `row` say. A column then has the last value of its variable in each row. */
  readonly bench?: boolean;
  readonly format: ExportFormat;
}

/** Text that a spreadsheet would run as a formula gets a `'` in front. Numbers stay numbers. */
function csvCell(cell: string | number | undefined): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = /^[=+\-@\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv(rows: readonly (readonly (string | number | undefined)[])[]): string {
  return rows.map((row) => `${row.map(csvCell).join(',')}\n`).join('');
}
