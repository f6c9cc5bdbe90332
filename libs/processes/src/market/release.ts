import { release as passOn } from '@tieline/allocation';
import type { Platform } from '@tieline/allocation';
import { compareText, groupBy, sumOf } from '@tieline/market';
import { activationsTable, allocationsTable, cellError, releasesTable, tableOf } from '@tieline/tables';
import { eachMtu } from '../process';
import type { Process } from '../process';

/** What the balancing platforms used and released of the allocations (HCZCA methodology, Art. 7 and 26(4)(a)). */
export const release: Process = (study, progress) => {
  study.require(allocationsTable);
  study.require(activationsTable);
  const tables = eachMtu('release', study.mtus([allocationsTable, activationsTable]), progress, (mtu) => {
    const rows = [
      ...study.rows(allocationsTable, mtu).map((row) => ({ ...row, allocated: row.mw, activated: 0 })),
      ...study.rows(activationsTable, mtu).map((row) => ({ ...row, allocated: 0, activated: row.mw })),
    ].sort((a, b) => compareText(a.from, b.from) || compareText(a.to, b.to));
    const releases = [...groupBy(rows, ({ from, to }) => `${from}\n${to}`).values()].flatMap((own) => {
      const { from, to } = own[0];
      if (from === to) throw cellError(own[0], 'to', 'a border needs two different zones');
      const mwOf = (column: 'allocated' | 'activated') => (platform: Platform) =>
        sumOf(own, (row) => (row.product === platform ? row[column] : 0));
      return passOn(mwOf('allocated'), mwOf('activated')).map((row) => ({ mtu, from, to, ...row }));
    });
    return [tableOf(releasesTable, releases)];
  });
  return Promise.resolve(tables);
};
