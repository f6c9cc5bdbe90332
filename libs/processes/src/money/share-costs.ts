import { redistribute, shareByKey } from '@tieline/allocation';
import { centsOf, groupBy, sumOf } from '@tieline/market';
import { cellError, costSharesTable, costsTable, membershipsTable, tableOf, tsosTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import type { Process } from '../process';
import { tsoOfRow, tsoRows } from './ledger';

type Cost = Row<typeof costsTable>;
type Tsos = ReturnType<typeof tsoRows>;

const KINDS = ['commonEur', 'platformEur', 'redistributedEur', 'nationalEur'] as const;

/** The TSOs that share a cost. One that joins all its platforms is new to the common costs too, unless a row says otherwise. */
function bearersOf(study: Study, tsos: Tsos, cost: Cost) {
  const memberships = groupBy(study.allRows(membershipsTable), (row) => tsoOfRow(tsos, row));
  const bearers = tsos.flatMap((row) => {
    const own = memberships.get(row.tso) ?? [];
    const membership = own.find(({ platform }) => platform === cost.platform);
    if (cost.platform !== null && !membership) return [];
    if (row.consumption === null) throw cellError(row, 'consumption', 'costs are shared by it, so a value is needed');
    const joins = membership?.joins ?? (own.length > 0 && own.every((other) => other.joins));
    return [{ tso: row.tso, country: row.country, consumption: row.consumption, joins }];
  });
  if (bearers.length > 0) return bearers;
  throw cellError(cost, 'platform', `no TSO shares this cost: see the ${cost.platform ? 'memberships' : 'tsos'} table`);
}

/** Costs with the same bearers are added up first, so that they are rounded once. */
function sharesOfPool(
  study: Study,
  tsos: Tsos,
  pool: readonly Cost[],
): { tso: string; kind: (typeof KINDS)[number]; cents: number }[] {
  const [cost] = pool;
  const cents = centsOf(sumOf(pool, ({ eur }) => eur));
  if (cost.tso !== null) {
    if (cost.historical) throw cellError(cost, 'historical', 'a national cost is never redistributed');
    return [{ tso: tsoOfRow(tsos, { ...cost, tso: cost.tso }), kind: 'nationalEur', cents }];
  }
  const bearers = bearersOf(study, tsos, cost);
  if (cost.historical && !bearers.some(({ joins }) => joins))
    study.warn('no TSO joins, so nothing is redistributed', cost.at);
  const kind = cost.historical ? 'redistributedEur' : cost.platform === null ? 'commonEur' : 'platformEur';
  return (cost.historical ? redistribute : shareByKey)(cents, bearers).map((share, at) => ({
    tso: bearers[at].tso,
    kind,
    cents: share,
  }));
}

/** HCZCA methodology, Art. 28. */
export const shareCosts: Process = (study) => {
  study.require(costsTable);
  const tsos = tsoRows(study, study.mtus([tsosTable])[0]);
  const pools = groupBy(study.allRows(costsTable), ({ platform, tso, historical }) =>
    JSON.stringify([platform, tso, historical]),
  );
  const shares = [...pools.values()].flatMap((pool) => sharesOfPool(study, tsos, pool));
  const isPlain = shares.every(({ kind }) => kind === 'commonEur');
  const rows = tsos.map(({ tso }) => {
    const total = (counts: (kind: string) => boolean) =>
      sumOf(shares, (share) => (share.tso === tso && counts(share.kind) ? share.cents : 0)) / 100;
    const parts = isPlain ? [] : KINDS.map((own) => [own, total((kind) => kind === own)] as const);
    return { ...Object.fromEntries(parts), tso, eur: total((kind) => kind !== 'nationalEur') };
  });
  return Promise.resolve([tableOf(costSharesTable, rows)]);
};
