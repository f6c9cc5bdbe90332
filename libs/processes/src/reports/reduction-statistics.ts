import { compareText, dayOf, groupBy, sumOf, unique } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row, Table } from '@tieline/tables';
import { quarterOf } from './period';

type Reduction = Row<typeof tables.reductionsTable>;

function groupsOf(reductions: readonly Reduction[], keyOf: (row: Reduction) => (string | null)[]): Reduction[][] {
  return [...groupBy(reductions, (row) => keyOf(row).join('\n'))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, own]) => own);
}

/** Core day-ahead methodology, Art. 20(14)(a) and 20(15); SEE balancing methodology, Art. 10(4) and 10(5). */
export function reductionStatistics(
  all: readonly Reduction[],
  methods: readonly Row<typeof tables.calculationMethodsTable>[],
  hours: number,
): Table[] {
  // An added CNEC has no volume, and is reported by itself.
  const reductions = all.filter(({ kind }) => kind !== 'added');
  const quarterOfRow = ({ mtu }: Reduction) => quarterOf(dayOf(mtu ?? ''));
  const totalsOf = (own: readonly Reduction[]) => {
    const losses = own.flatMap(({ lossEur }) => lossEur ?? []);
    return {
      reductions: own.length,
      mtus: unique(own.map(({ mtu }) => mtu)).length,
      gwh: (sumOf(own, ({ mw }) => mw ?? 0) * hours) / 1000,
      lossEur: losses.length > 0 ? sumOf(losses, (eur) => eur) : null,
      notEstimated: own.length - losses.length,
    };
  };
  const byTso = groupsOf(reductions, (row) => [quarterOfRow(row), row.calculation, row.tso]).map((own) => {
    const [{ calculation, tso }, quarter, totals] = [own[0], quarterOfRow(own[0]), totalsOf(own)];
    const analysedMtus = sumOf(methods, (row) =>
      row.calculation === calculation && quarterOf(row.day) === quarter ? row.mtus : 0,
    );
    const share = { mtuPercent: (100 * totals.mtus) / analysedMtus, aboveOnePercent: 100 * totals.mtus > analysedMtus };
    return { quarter, calculation, tso, ...totals, analysedMtus, ...share };
  });
  const byCause = groupsOf(reductions, (row) => [row.calculation, row.kind, row.tso, row.reason]).map((own) => {
    const { calculation, kind, tso, reason } = own[0];
    return { calculation, kind, tso, reason, ...totalsOf(own) };
  });
  return [tables.tableOf(tables.reductionsByTsoTable, byTso), tables.tableOf(tables.reductionsByCauseTable, byCause)];
}
