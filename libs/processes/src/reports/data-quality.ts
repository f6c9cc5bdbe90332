import { cached, compareText, unique } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row, Table } from '@tieline/tables';
import type { OperatedDay } from './operated-day';

type Indicator = Row<typeof tables.dataQualityTable>['indicator'];

/** What one TSO, or the region, has delivered in a month. */
class Deliveries {
  mtusWithCnecs = 0;
  mtusWithInputError = 0;
  cnecs = 0;
  cnecsWithEic = 0;
  reductions = 0;
  explained = 0;
}

/** Counts the indicators of Core day-ahead methodology, Art. 26(2)(a), by month as Art. 26(4) judges them. */
export class DataQuality {
  private readonly months = new Map<string, { mtus: number; byTso: Map<string | null, Deliveries> }>();

  add({ day, calculations }: OperatedDay, reductions: readonly Row<typeof tables.reductionsTable>[]): void {
    const first = calculations.at(0);
    if (!first || first.mtus.length === 0) return;
    const month = cached(this.months, day.slice(0, 7), () => ({
      mtus: 0,
      byTso: new Map<string | null, Deliveries>(),
    }));
    const countFor = (tsos: readonly (string | null)[], count: keyof Deliveries) => {
      for (const tso of tsos.length > 0 ? unique([null, ...tsos]) : [])
        cached(month.byTso, tso, () => new Deliveries())[count]++;
    };
    const tsosOf = (rows: readonly { tso: string | null }[]) => rows.map(({ tso }) => tso);
    month.mtus += first.mtus.length;
    for (const mtu of first.mtus) {
      const { name, results } = first;
      // A spanned MTU has its neighbours' rows, which nobody delivered for it.
      const isSpanned = results.rows(tables.statusTable, mtu).at(0)?.method === 'spanning';
      const listed =
        name === 'ntc' ? results.rows(tables.sensitivitiesTable, mtu) : results.rows(tables.constraintsTable, mtu);
      const cnecs = isSpanned ? [] : [...new Map(listed.map((row) => [row.id, row])).values()];
      countFor(tsosOf(cnecs), 'mtusWithCnecs');
      for (const { tso, cneEic } of cnecs) {
        countFor([tso], 'cnecs');
        if (cneEic) countFor([tso], 'cnecsWithEic');
      }
      countFor(
        tsosOf(reductions.filter((row) => row.mtu === mtu && row.reason === 'input-error')),
        'mtusWithInputError',
      );
    }
    for (const { tso, detail } of reductions) {
      countFor([tso], 'reductions');
      if (detail) countFor([tso], 'explained');
    }
  }

  table(): Table {
    const months = [...this.months];
    // A TSO with CNECs in any month owes them in every month.
    const providers = new Set(
      months.flatMap(([, { byTso }]) => [...byTso].flatMap(([tso, { cnecs }]) => (cnecs > 0 ? [tso] : []))),
    );
    const rows = months.flatMap(([month, { mtus, byTso }]) =>
      unique([null, ...providers, ...byTso.keys()])
        .sort((a, b) => compareText(a ?? '', b ?? ''))
        .flatMap((tso) => {
          const own = byTso.get(tso) ?? new Deliveries();
          const counts: [Indicator, number, number][] = [
            ['cnecs-delivered', own.mtusWithCnecs, providers.has(tso) ? mtus : 0],
            ['cnecs-identified', own.cnecsWithEic, own.cnecs],
            ['free-of-input-errors', mtus - own.mtusWithInputError, mtus],
            ['reductions-explained', own.explained, own.reductions],
          ];
          return counts.flatMap(([indicator, passed, checked]) =>
            checked > 0 ? [{ month, tso, indicator, passed, checked, percent: (100 * passed) / checked }] : [],
          );
        }),
    );
    return tables.tableOf(tables.dataQualityTable, rows);
  }
}
