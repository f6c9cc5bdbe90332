import { marketTime, sumOf } from '@tieline/market';
import type { ReportKind, ReportTopic } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row, Table, TableDefinition } from '@tieline/tables';
import { bars, timeChart } from '../charts/chart';
import type { Chart } from '../charts/chart';
import { formatNumber, NO_FIGURE } from '../format';
import type { Block, TableColumn } from '../sections/section';

export type Calculation = Row<typeof tables.reductionsTable>['calculation'];

export const CALCULATION_NAMES: Readonly<Record<Calculation, string>> = {
  'day-ahead': 'Core day-ahead',
  intraday: 'Core intraday',
  balancing: 'Core balancing',
  ntc: 'South-East Europe',
};

/** What the sections of a periodic report draw on. */
export class Figures {
  constructor(
    readonly kind: ReportKind,
    readonly tables: readonly Table[],
  ) {}

  rows<D extends TableDefinition>(definition: D): Row<D>[] {
    const table = tables.findTable(this.tables, definition);
    return table ? tables.rowsOf(table) : [];
  }

  get coverage() {
    return this.rows(tables.reportCoverageTable).filter(({ report }) => report === this.kind);
  }

  get statements() {
    return this.rows(tables.reportStatementsTable).filter(({ report }) => report === this.kind);
  }

  /** A person's texts on some topics. Those that are missing say so, and how to supply them. */
  texts(...topics: ReportTopic[]): Block[] {
    return topics.flatMap((topic): Block[] => {
      const own = this.statements.filter((row) => row.topic === topic);
      const missing = own.filter(({ text }) => text === null);
      const written = own.flatMap(({ title, tso, article, text }): Block[] =>
        text === null
          ? []
          : [{ kind: 'text', title: tso ? `${title}: ${tso}` : title, caption: article, paragraphs: text.split('\n') }],
      );
      if (missing.length === 0) return written;
      const tsos = missing.flatMap(({ tso }) => tso ?? []);
      const from = tsos.length > 0 ? ` from ${tsos.join(', ')}` : '';
      const paragraphs = [`Text missing${from}. It is the topic “${topic}” of the table report-texts.`];
      return [...written, { kind: 'text', alert: true, title: own[0].title, caption: own[0].article, paragraphs }];
    });
  }

  /** Bars over every day of the period. A day without a figure has no bar. */
  byDay<R extends { readonly day: string | null }>(
    rows: readonly R[],
    unit: string,
    series: readonly (readonly [name: string, valueOf: (row: R) => number | null, colour: string])[],
  ): Chart {
    const days = this.coverage.map(({ day }) => day);
    const rowOf = new Map(rows.map((row) => [row.day, row]));
    const valuesOf = (valueOf: (row: R) => number | null) =>
      days.map((day) => rowOf.get(day)).map((row) => (row ? valueOf(row) : null));
    return timeChart(
      { mtus: days, labels: days, days, placeOf: (day) => days.indexOf(String(day)) },
      unit,
      series.map(([name, valueOf, colour]) => bars(name, valuesOf(valueOf), colour)),
    );
  }
}

export function figureColumn<R>(
  label: string,
  unit: string,
  valueOf: (row: R) => number | null,
  decimals: 0 | 1 | 2 = 0,
): TableColumn<R> {
  return { label, unit, cell: (row) => formatNumber(valueOf(row), decimals) };
}

export function textColumn<R>(label: string, textOf: (row: R) => string | null): TableColumn<R> {
  return { label, cell: (row) => textOf(row) ?? NO_FIGURE };
}

/** The offset tells the two hours of a clock change apart. Spaces that do not break keep it on one line. */
export const MTU_COLUMN = textColumn<{ readonly mtu: string | null }>('MTU', ({ mtu }) => {
  const time = mtu === null ? null : marketTime(mtu);
  return (
    time &&
    `${time.slice(0, 10).replaceAll('-', '\u2011')}\u00a0${time.slice(11, 16)}\u00a0${time.endsWith('+02:00') ? 'CEST' : 'CET'}`
  );
});

export const prose = (title: string, ...paragraphs: string[]): Block => ({ kind: 'text', title, paragraphs });
export const eur = (value: number | null) => `${formatNumber(value)} EUR`;
export const inWords = (name: string | null) => name?.replace(/^it-/, 'IT-').replaceAll('-', ' ') ?? null;
export const percentOf = (part: number, whole: number) => (whole > 0 ? (100 * part) / whole : null);
export const meanOf = <R>(rows: readonly R[], valueOf: (row: R) => number) => sumOf(rows, valueOf) / rows.length;

/** Null where no row has a figure. */
export function knownSum<R>(rows: readonly R[], valueOf: (row: R) => number | null): number | null {
  return rows.some((row) => valueOf(row) !== null) ? sumOf(rows, (row) => valueOf(row) ?? 0) : null;
}
