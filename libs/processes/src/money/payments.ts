import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { bidResultsTable, cellError, exchangesTable, reserveBidsTable, reservePricesTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';

export type ZoneReserve = Pick<Row<typeof reservePricesTable>, 'zone' | 'product' | 'direction'>;

function acceptedBids(study: Study, mtu: Mtu) {
  if (!study.has(reserveBidsTable) || !study.has(bidResultsTable)) {
    return study.rows(reservePricesTable, mtu).map((row) => ({ ...row, id: null, mw: row.procuredMw }));
  }
  const bids = new Map(study.rows(reserveBidsTable, mtu).map((bid) => [bid.id, bid]));
  return study.rows(bidResultsTable, mtu).map((row) => {
    const bid = bids.get(row.id);
    if (!bid) throw cellError(row, 'id', `"${row.id}" is not a reserve bid of ${mtu}`);
    return { ...bid, mw: row.acceptedMw };
  });
}

/** Pay-as-cleared (HCZCA methodology, Art. 4(2)). Each zone pays its own providers, and is paid for what it exports. */
export function paymentsOf(study: Study, mtu: Mtu) {
  if (!study.has(reservePricesTable)) return { providers: [], debts: [] };
  const prices = study.rows(reservePricesTable, mtu);
  const valueOf = ({ zone, product, direction }: ZoneReserve, mw: number) => {
    if (mw === 0) return 0;
    const own = prices.find((row) => row.zone === zone && row.product === product && row.direction === direction);
    if (!own) throw new InputError(`reservePrices has no price for ${product} ${direction} in ${zone}`);
    return (own.price * mw * study.settings.mtuMinutes) / 60;
  };
  return {
    providers: acceptedBids(study, mtu).flatMap(({ id, zone, product, direction, mw }) =>
      mw > 0 ? [{ id, zone, product, direction, eur: valueOf({ zone, product, direction }, mw) }] : [],
    ),
    debts: study.rows(exchangesTable, mtu).map(({ from, to, product, direction, exchangedMw, congestionIncome }) => ({
      ...{ debtor: to, creditor: from, product, direction, congestionIncome },
      eur: valueOf({ zone: from, product, direction }, exchangedMw),
    })),
  };
}

export type Payments = ReturnType<typeof paymentsOf>;

/** What each zone pays in all, in parts. */
export function costsOf({ providers, debts }: Payments): (ZoneReserve & { eur: number })[] {
  return [
    ...providers,
    ...debts.flatMap(({ debtor, creditor, product, direction, eur, congestionIncome }) => [
      { zone: debtor, product, direction, eur: eur + congestionIncome },
      { zone: creditor, product, direction, eur: -eur },
    ]),
  ];
}
