const MOST_ROWS = 24;

export function figure(value: number | null, decimals = 0): string {
  if (value === null || !Number.isFinite(value)) return '-';
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return (Number(value.toFixed(decimals)) + 0).toLocaleString('en-GB', digits);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${figure(count)} ${count === 1 ? noun : plural}`;
}

/** Aligned columns: the first to the left, the others to the right. No rows give no lines. */
export function textTable(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  if (rows.length === 0) return [];
  const shown = [header, ...rows.slice(0, MOST_ROWS)];
  const widths = header.map((_, column) => Math.max(...shown.map((row) => row[column].length)));
  const lines = shown.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]))).join('  '),
  );
  return ['', ...lines, ...(rows.length > MOST_ROWS ? [`and ${rows.length - MOST_ROWS} more`] : []), ''];
}

/** A title, and lines that are indented below it. */
export function paragraph(title: string, lines: readonly string[]): string {
  const text = [title, ...lines.map((line) => line && `  ${line}`)].join('\n');
  return `${text.replace(/\n{3,}/g, '\n\n').trimEnd()}\n`;
}

/** A word as it must be typed in a shell. */
export function quoted(word: string): string {
  return /^[\w./@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
