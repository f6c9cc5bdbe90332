import type { Chart } from '../charts/chart';
import type { Results } from '../results';

// Sections hold plain text and figures. Only the page turns them into HTML, and it escapes all of it.

export interface Headline {
  readonly label: string;
  readonly value: string;
  readonly unit: string;
}

interface Titled {
  readonly title: string;
  /** How to read it. */
  readonly caption?: string;
}

export interface ChartBlock extends Titled {
  readonly kind: 'chart';
  readonly chart: Chart;
  /** It shares a row with its neighbour. */
  readonly half?: boolean;
}

/** Charts of one kind, side by side. */
export interface PanelsBlock extends Titled {
  readonly kind: 'panels';
  readonly size: 'small' | 'half';
  readonly panels: readonly { readonly title: string; readonly chart: Chart }[];
}

/** A column with a unit holds figures, and is aligned to the right. A count has the empty unit. */
export interface Heading {
  readonly label: string;
  readonly unit?: string;
}

export interface TableBlock extends Titled {
  readonly kind: 'table';
  readonly headings: readonly Heading[];
  readonly rows: readonly (readonly string[])[];
  /** It has few columns, and its rows continue side by side. */
  readonly narrow?: boolean;
}

export interface NoteBlock extends Titled {
  readonly kind: 'note';
  readonly items?: readonly string[];
}

/** Running text. An `alert` stands out, in print too. */
export interface TextBlock extends Titled {
  readonly kind: 'text';
  readonly paragraphs: readonly string[];
  readonly alert?: boolean;
}

export type Block = ChartBlock | PanelsBlock | TableBlock | NoteBlock | TextBlock;

export interface Section {
  /** The anchor in the page. */
  readonly id: string;
  readonly title: string;
  readonly headlines: readonly Headline[];
  readonly blocks: readonly Block[];
}

/** Gives nothing if the run has no results for the section. */
export type SectionBuilder = (results: Results) => Section | undefined;

export interface TableColumn<R> extends Heading {
  readonly cell: (row: R) => string;
}

/** A table that stops after `most` rows, and says so. */
export function tableBlock<R>(
  { title, caption }: Titled,
  columns: readonly TableColumn<R>[],
  rows: readonly R[],
  most = 60,
): TableBlock {
  const cut = rows.length > most ? `The first ${most} of ${rows.length.toLocaleString('en-GB')} are shown.` : undefined;
  return {
    kind: 'table',
    title,
    caption: [caption, cut].filter(Boolean).join(' '),
    headings: columns.map(({ label, unit }) => ({ label, unit })),
    rows: rows.slice(0, most).map((row) => columns.map(({ cell }) => cell(row))),
  };
}

/** Leaves out the parts that a run has no results for. */
export function present<Part>(parts: readonly (Part | false | undefined)[]): Part[] {
  return parts.filter((part): part is Part => part !== false && part !== undefined);
}
