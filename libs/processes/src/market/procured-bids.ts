import { compareText } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { procuredBidsTable, reserveBidsTable, tableOf } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';

/** HCZCA methodology, Art. 26(1). The order follows from the published figures alone, and so points at no bidder. */
export function procuredBidsOf(
  study: Study,
  mtu: Mtu,
  results: readonly { readonly id: string; readonly acceptedMw: number }[],
): Table {
  const accepted = new Map(results.map(({ id, acceptedMw }) => [id, acceptedMw]));
  const rows = study
    .rows(reserveBidsTable, mtu)
    .map(({ id, zone, product, direction, price, mw: offeredMw }) => ({
      mtu,
      zone,
      product,
      direction,
      price,
      offeredMw,
      acceptedMw: accepted.get(id) ?? 0,
    }))
    .filter(({ acceptedMw }) => acceptedMw > 0);
  rows.sort(
    (a, b) =>
      compareText(a.zone, b.zone) ||
      compareText(a.product, b.product) ||
      compareText(a.direction, b.direction) ||
      a.price - b.price ||
      a.offeredMw - b.offeredMw ||
      a.acceptedMw - b.acceptedMw,
  );
  return tableOf(procuredBidsTable, rows);
}
