import { groupBy, range } from '@tieline/market';
import { branchesTable, cellOf, rowsOf } from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { formatNumber, NO_FIGURE } from '../format';
import type { Results } from '../results';
import { tableBlock } from './section';
import type { Section, TableColumn } from './section';

const MOST_BRANCHES = 20;

export function loadFlowSection(results: Results): Section | undefined {
  const { timeline } = results;
  const branches = results.table(['load-flow'], branchesTable);
  if (!branches) return undefined;
  const size = (index: number) => Math.abs(Number(cellOf(branches.columns.pMw, index)));
  const peaks = [...groupBy(range(branches.length), (index) => cellOf(branches.columns.id, index)).values()]
    .map((indexes) => indexes.reduce((peak, index) => (size(index) > size(peak) ? index : peak)))
    .sort((a, b) => size(b) - size(a));
  const columns: TableColumn<Row<typeof branchesTable>>[] = [
    { label: 'Branch', cell: ({ id }) => id },
    { label: 'Name', cell: ({ name }) => name ?? NO_FIGURE },
    { label: 'From', cell: ({ from }) => from },
    { label: 'To', cell: ({ to }) => to },
    { label: 'MTU', cell: ({ mtu }) => timeline.labels[timeline.placeOf(mtu)] },
    { label: 'Flow', unit: 'MW', cell: ({ pMw }) => formatNumber(pMw, 1) },
  ];
  const caption = 'Each branch in the MTU of its largest flow, counted into it at its first node.';
  return {
    id: 'load-flow',
    title: 'Load flow',
    headlines: [{ label: 'Grid model', value: formatNumber(peaks.length), unit: 'branches' }],
    blocks: [tableBlock({ title: 'Largest flows', caption }, columns, rowsOf(branches, peaks), MOST_BRANCHES)],
  };
}
