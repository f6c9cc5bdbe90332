import { findBorder, legsOf, PRODUCTS, sumOf } from '@tieline/market';
import type { BorderValues } from '@tieline/market';
import { allocationsTable, exchangesTable } from '@tieline/tables';
import type { Outcome } from './outcome';
import { borderName, nameOf } from './reserve-positions';
import type { Reserve } from './reserve-positions';

/** What balancing takes: of each border, and of each row of the domain. */
export interface Taken {
  readonly allocated: BorderValues;
  readonly reserved: Float64Array;
}

const ZERO_PTDF = 1e-9;

/** Each allocation is what its reserves need, with the netting of HCZCA methodology, Art. 4(6) to 4(8). */
export function checkUseOfCapacity({ study, results, mtu, capacity, found }: Outcome): void {
  const [exchanges, allocations] = [results.rows(exchangesTable, mtu), results.rows(allocationsTable, mtu)];
  for (const row of [...exchanges, ...allocations]) {
    if (!capacity || findBorder(capacity.region, row.from, row.to) < 0)
      found.add('use-of-capacity', borderName(row), 'the market has no such border');
  }
  const crossing = new Map(exchanges.map((row) => [nameOf(borderName(row), row), row]));
  const stated = new Map(allocations.map((row) => [`${borderName(row)} ${row.product}`, row.mw]));
  const serviceOf = (from: string, to: string, reserve: Reserve) => {
    const there = crossing.get(nameOf(borderName({ from, to }), reserve));
    const back = crossing.get(nameOf(borderName({ from: to, to: from }), reserve));
    return Math.max(0, (there?.exchangedMw ?? 0) - (back?.exchangedMw ?? 0) + (there?.sharedMw ?? 0));
  };
  for (const { from, to } of capacity?.region.borders ?? []) {
    for (const product of PRODUCTS) {
      const up = serviceOf(from, to, { product, direction: 'up' });
      const down = serviceOf(to, from, { product, direction: 'down' });
      const need = study.settings.allocation.commonAllocation ? Math.max(up, down) : up + down;
      const name = `${borderName({ from, to })} ${product}`;
      found.equal('use-of-capacity', name, 'allocated, against the need', stated.get(name) ?? 0, need);
    }
  }
}

export function takenOf({ results, mtu, capacity, isAllocation }: Outcome): Taken {
  const { region, flowBased } = capacity ?? {};
  const rows = isAllocation ? results.rows(allocationsTable, mtu) : [];
  const allocated = Float64Array.from(region?.borders ?? [], ({ from, to }) =>
    sumOf(rows, (row) => (row.from === from && row.to === to ? row.mw : 0)),
  );
  const reserved = new Float64Array(flowBased?.ram.length ?? 0);
  flowBased?.region.borders.forEach((border, place) => {
    const [legs, width] = [legsOf(border), flowBased.region.hubs.length];
    for (let row = 0; allocated[place] > 0 && row < reserved.length; row++) {
      let ptdf = 0;
      for (const leg of legs) ptdf += leg[1] * flowBased.ptdf[row * width + leg[0]];
      if (ptdf >= ZERO_PTDF) reserved[row] += ptdf * allocated[place];
    }
  });
  return { allocated, reserved };
}
