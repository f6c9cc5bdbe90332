import { sumOf } from '@tieline/market';
import { exchangesTable, reservePricesTable } from '@tieline/tables';
import type { Row } from '@tieline/tables';
import type { Outcome } from './outcome';
import { borderName, localLackOf, nameOf } from './reserve-positions';
import type { Position } from './reserve-positions';

type PriceRow = Row<typeof reservePricesTable>;

/** HCZCA methodology, Art. 3(2) and (3). `forSharing` is per hour. */
function checkZone({ study, hours, found }: Outcome, row: PriceRow, forSharing: number, position?: Position): void {
  const { maxPrice } = study.settings.allocation;
  const { procured = 0, cost = 0, imported = 0, shortage = 0, demand } = position ?? {};
  const name = nameOf(row.zone, row);
  if (shortage > 0) found.equal('reserve-price', name, 'the price in a shortage', row.price, maxPrice, 'EUR/MW/h');
  found.atLeast('reserve-price', name, 'the price', row.price, 0, 'EUR/MW/h');
  found.equal('reserve-balance', name, 'procuredMw', row.procuredMw, procured);
  const payment = hours * (row.price * (procured + imported) + forSharing);
  found.equal('money', name, 'procurementCost', row.procurementCost, hours * cost, 'EUR');
  found.equal('money', name, 'bspSurplus', row.bspSurplus, hours * (row.price * procured - cost), 'EUR');
  found.equal('money', name, 'tsoPayment', row.tsoPayment, payment, 'EUR');
  // The part of a shortage that is of the local minimum may leave the demand met.
  const surplusAt = (unmet: number) => hours * maxPrice * ((demand?.mw ?? 0) - unmet) - payment;
  const [least, most] = [
    surplusAt(shortage),
    surplusAt(Math.max(0, shortage - (position ? localLackOf(position) : 0))),
  ];
  const due = Math.min(most, Math.max(least, row.tsoSurplus ?? least));
  found.equal('money', name, 'tsoSurplus', row.tsoSurplus, due, 'EUR');
}

/** The prices of reserves and of capacity (Art. 23), and every sum of money that follows from them. */
export function checkReserveMoney(outcome: Outcome, positions: readonly Position[]): void {
  const { results, mtu, hours, summary, capacity, found } = outcome;
  const rows = results.rows(reservePricesTable, mtu);
  const exchanges = results.rows(exchangesTable, mtu);
  const prices = new Map(rows.map((row) => [nameOf(row.zone, row), row.price]));
  const byName = new Map(positions.map((position) => [nameOf(position.zone, position), position]));
  for (const [name, { demand, procured }] of byName) {
    if (!prices.has(name) && (demand?.mw ?? 0) + procured > 0) found.add('completeness', name, 'there is no price');
  }
  const forSharing = new Map<string, number>();
  for (const row of exchanges) {
    const [name, receiver] = [nameOf(borderName(row), row), nameOf(row.to, row)];
    const [from, to] = [prices.get(nameOf(row.from, row)), prices.get(receiver)];
    // An external hub that reserves only pass through has no price.
    if (from !== undefined && to !== undefined)
      found.equal('reserve-price', name, 'the price of the capacity', row.price, to - from, 'EUR/MW/h');
    const income = hours * row.price * (row.exchangedMw + row.sharedMw);
    found.equal('money', name, 'congestionIncome', row.congestionIncome, income, 'EUR');
    forSharing.set(receiver, (forSharing.get(receiver) ?? 0) + row.price * row.sharedMw);
  }
  for (const row of rows) {
    const name = nameOf(row.zone, row);
    checkZone(outcome, row, forSharing.get(name) ?? 0, byName.get(name));
  }
  if (!summary) return;
  const procurementCost = hours * sumOf(positions, ({ cost }) => cost);
  const totals = [
    ['procurementCost', procurementCost],
    ['bspSurplus', sumOf(rows, ({ bspSurplus }) => bspSurplus ?? 0)],
    ['tsoSurplus', sumOf(rows, ({ tsoSurplus }) => tsoSurplus ?? 0)],
    ['reserveCongestionIncome', sumOf(exchanges, ({ congestionIncome }) => congestionIncome)],
  ] as const;
  for (const [column, due] of totals) found.equal('money', 'summary', column, summary[column], due, 'EUR');
  if (capacity)
    found.equal('money', 'summary', 'welfare', summary.welfare, (summary.energySurplus ?? 0) - procurementCost, 'EUR');
}
