export const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

/** A line of fixed columns, from each field's first column. */
export const fixed = (fields) =>
  Object.entries(fields).reduce((line, [column, text]) => line.padEnd(Number(column)) + text, '');
