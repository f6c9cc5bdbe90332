import { groupBy, sumOf, unique } from '@tieline/market';
import { reservePricesTable } from '@tieline/tables';
import { gainOf } from './energy-bids';
import { shown, TOLERANCE } from './findings';
import type { Check, Findings } from './findings';
import type { Outcome } from './outcome';
import { nameOf } from './reserve-positions';

/** One row of a bid or block, with what it gains per hour at its zone's price. */
interface PaidRow {
  readonly id: string;
  readonly block: string | null;
  readonly mw: number;
  readonly acceptedMw: number;
  readonly gain: number;
  readonly mayLose: boolean;
  readonly found: Findings;
}

/** The rules that hold within one MTU. */
export function checkBids({ reserveBids, parts, namedSteps, linked, found }: Outcome): void {
  for (const { id, mw, minMw, acceptedMw } of [...reserveBids, ...namedSteps]) {
    found.atMost('bid', id, 'accepted, against its volume', acceptedMw, mw);
    if (Math.abs(acceptedMw) > TOLERANCE.MW)
      found.atLeast('bid', id, 'accepted, against its minimum', acceptedMw, minMw ?? 0);
  }
  const taken = reserveBids.filter(({ acceptedMw }) => acceptedMw > TOLERANCE.MW);
  for (const [group, bids] of groupBy(taken, ({ exclusiveGroup }) => exclusiveGroup)) {
    // The rows of a block are one bid.
    if (group && unique(bids.map((bid) => bid.block ?? bid)).length > 1)
      found.add('bid', group, `of one exclusive group, ${bids.map(({ id }) => id).join(' and ')} are accepted`);
  }
  const byGroup = groupBy(taken, ({ multipartGroup }) => multipartGroup);
  for (const { id, mw, price, acceptedMw, multipartGroup } of parts) {
    if (byGroup.get(multipartGroup)?.some((part) => part.price > price))
      found.atLeast('bid', id, `accepted, with a dearer part of ${multipartGroup}, against its volume`, acceptedMw, mw);
  }
  // HCZCA methodology, Art. 9(4).
  const byUnit = groupBy(reserveBids, ({ energyBid }) => energyBid);
  for (const { id, mw, acceptedMw } of namedSteps.filter((step) => linked.has(step.id))) {
    const held = (wanted: string) =>
      sumOf(byUnit.get(id) ?? [], (bid) => (bid.direction === wanted ? bid.acceptedMw : 0));
    found.atMost('bid', id, 'energy and linked upward reserve, against the volume', acceptedMw + held('up'), mw);
    found.atMost('bid', id, 'linked downward reserve, against the energy sold', held('down'), acceptedMw);
  }
}

function checkPayment(check: Check, subject: string, rows: readonly PaidRow[]): void {
  const loss = -sumOf(rows, ({ gain }) => gain);
  const allowed = TOLERANCE['EUR/MW/h'] * (1 + sumOf(rows, ({ acceptedMw }) => acceptedMw));
  if (loss > allowed && !rows.some(({ mayLose }) => mayLose))
    rows[0].found.add(check, subject, `it is accepted at a loss of ${shown(loss)} EUR/h`, loss);
}

function checkRatio(block: string, rows: readonly PaidRow[]): void {
  const largest = rows.reduce((a, b) => (b.mw > a.mw ? b : a));
  const ratio = largest.mw > 0 ? largest.acceptedMw / largest.mw : 0;
  for (const { id, mw, acceptedMw, found } of rows)
    found.equal('bid', id, `accepted, in the ratio of block ${block}`, acceptedMw, ratio * mw);
}

function reserveRows({ results, mtu, reserveBids, rejectedBlocks, found }: Outcome): PaidRow[] {
  const prices = new Map(results.rows(reservePricesTable, mtu).map((row) => [nameOf(row.zone, row), row.price]));
  return [...reserveBids, ...rejectedBlocks].map((bid) => {
    const { id, block, mw, acceptedMw } = bid;
    const gain = acceptedMw * ((prices.get(nameOf(bid.zone, bid)) ?? 0) - bid.price);
    return { id, block, mw, acceptedMw, gain, mayLose: false, found };
  });
}

/** A unit may sell energy at a loss in order to earn on downward reserve. */
function energyRows({ namedSteps, prices, linked, found }: Outcome): PaidRow[] {
  return namedSteps.map((step) => {
    const gain = gainOf(step, step.acceptedMw, prices.get(step.zone)?.price ?? step.price);
    return { ...step, gain, mayLose: linked.has(step.id), found };
  });
}

/** Over one trading day: a block keeps one ratio, and no bid or block is paid less than it asked. */
export function checkBlocksAndPayments(day: readonly Outcome[]): void {
  const kinds = [
    ['reserve-price', day.flatMap(reserveRows)],
    ['energy-price', day.flatMap(energyRows)],
  ] as const;
  for (const [check, all] of kinds) {
    for (const [block, rows] of groupBy(all, (row) => row.block)) {
      if (block) {
        checkRatio(block, rows);
        checkPayment(check, `block ${block}`, rows);
      } else for (const row of rows) checkPayment(check, row.id, [row]);
    }
  }
}
