import { groupBy } from '@tieline/market';
import { atcTable, ntcTable, rowsOf, ttcTable } from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { COLOURS, stepLine, timeChart } from '../charts/chart';
import { overTime } from '../figures/series';
import { formatNumber } from '../format';
import type { Results } from '../results';
import { borderCapacities } from './border-capacities';
import { tableBlock } from './section';
import type { Block, Section, TableColumn } from './section';

type Ttc = Row<typeof ttcTable>;

const CAUSES = { current: 'No secure shift', divergence: 'The load flow diverges', generation: "The units' limits" };

function ttcCharts(rows: readonly Ttc[], { timeline }: Results): Block[] {
  const caption = 'The largest exchange that keeps every monitored current within its limit.';
  return [...groupBy(rows, ({ corridor }) => corridor)].map(([corridor, own]) => {
    const values = (direction: Ttc['direction']) =>
      overTime(own, timeline, (row) => (row.direction === direction ? row.mw : null));
    const lines = [
      stepLine('Import', values('import'), COLOURS.blue),
      stepLine('Export', values('export'), COLOURS.orange, true),
    ];
    return {
      kind: 'chart',
      half: true,
      title: `Total transfer capacity of ${corridor}`,
      caption,
      chart: timeChart(timeline, 'MW', lines),
    };
  });
}

function limits(rows: readonly Ttc[]): Block {
  const limitOf = ({ limitingCnec, limitedBy }: Ttc) => limitingCnec ?? CAUSES[limitedBy];
  const columns: TableColumn<Ttc[]>[] = [
    { label: 'Corridor', cell: ([{ corridor, direction }]) => `${corridor} ${direction}` },
    { label: 'Limited by', cell: ([first]) => limitOf(first) },
    { label: 'MTUs', unit: '', cell: ({ length }) => formatNumber(length) },
  ];
  const groups = [...groupBy(rows, (row) => `${row.corridor} ${row.direction} ${limitOf(row)}`)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  return tableBlock(
    { title: 'What limits them' },
    columns,
    groups.map(([, own]) => own),
  );
}

export function ntcSection(results: Results): Section | undefined {
  const ttc = results.table(['ntc'], ttcTable);
  const ntc = results.table(['ntc'], ntcTable);
  const atc = results.table(['ntc'], atcTable);
  if (!ttc || !ntc || !atc) return undefined;
  const blocks = [
    ...ttcCharts(rowsOf(ttc), results),
    limits(rowsOf(ttc)),
    borderCapacities(
      'Net transfer capacities',
      'After the reliability margin, the splitting factors and validation.',
      rowsOf(ntc),
    ),
    borderCapacities('Available transfer capacities', 'After what is nominated, or else allocated.', rowsOf(atc)),
  ];
  return { id: 'ntc', title: 'Transfer capacities', headlines: [], blocks };
}
