import { groupBy, PLATFORMS, sumOf } from '@tieline/market';
import type { curtailedUsesTable, firmnessCostsTable, releasesTable, Row } from '@tieline/tables';
import { figure, textTable } from './text-table';

export function describeReleases(rows: readonly Row<typeof releasesTable>[]): string[] {
  const columns = ['allocatedMw', 'usedMw', 'usedReceivedMw', 'releasedMw', 'ordinaryMw'] as const;
  return textTable(
    ['MW, summed over borders and MTUs', 'allocated', 'used', 'used of released', 'released', 'ordinary'],
    PLATFORMS.map((platform) => [
      platform,
      ...columns.map((column) => figure(sumOf(rows, (row) => (row.product === platform ? row[column] : 0)))),
    ]),
  );
}

export function describeCuts(rows: readonly Row<typeof curtailedUsesTable>[]): string[] {
  if (rows.length === 0) return ['nothing is curtailed'];
  return textTable(
    ['curtailed', 'MTUs', 'largest cut, MW'],
    [...groupBy(rows, ({ from, to, use }) => `${from}->${to} ${use}`)].map(([name, own]) => [
      name,
      figure(own.length),
      figure(Math.max(...own.map(({ cutMw }) => cutMw)), 1),
    ]),
  );
}

export function describeFirmnessCosts(rows: readonly Row<typeof firmnessCostsTable>[]): string[] {
  return [...groupBy(rows, ({ tso }) => tso ?? 'regional cost sharing')].map(([bearer, own]) => {
    const total = sumOf(own, ({ cost }) => cost);
    return `follow-up cost of ${figure(total, 2)} EUR, borne by ${bearer}`;
  });
}
