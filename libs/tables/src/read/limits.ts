/** The limits of a table. A day of 96 MTUs with 40,000 constraints each has 4 million rows and 1 to 6 GB. */
export const LIMITS = {
  bytes: 8 * 2 ** 30,
  rows: 10_000_000,
  /** As many as a sheet has, since Excel may save its empty columns too. */
  columns: 16_384,
  /** Rows times the columns that are used. */
  cells: 500_000_000,
  cellLength: 100_000,
  rowLength: 2_000_000,
  /** Of the faults that are listed one by one. */
  faults: 100_000,
} as const;
