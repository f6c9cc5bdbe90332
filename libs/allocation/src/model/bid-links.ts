import { groupBy, range, sumOf, unique } from '@tieline/market';
import type { Programme, Term } from '@tieline/numerics';
import type { Market } from '../market';
import type { EnergyModel } from './energy';
import type { Procurement } from './procurement';

/** Of one group at most one bid or block is accepted, whatever its product (HCZCA methodology, Art. 6(4)). */
export function addExclusiveGroups(programme: Programme, { reserveBids }: Market, { decisions }: Procurement): void {
  const grouped = range(reserveBids.length).filter((bid) => reserveBids[bid].exclusiveGroup && reserveBids[bid].mw > 0);
  for (const bids of groupBy(grouped, (bid) => reserveBids[bid].exclusiveGroup).values()) {
    const taken = unique(bids.flatMap((bid) => decisions[bid].taken ?? []));
    if (taken.length > 1)
      programme.addConstraint(
        taken.map((variable) => [variable, 1]),
        { upper: 1 },
      );
  }
}

/** A part may be taken only once the parts at the next lower price are accepted in full. */
export function addMultipartGroups(programme: Programme, { reserveBids }: Market, { decisions }: Procurement): void {
  const parts = range(reserveBids.length)
    .filter((bid) => reserveBids[bid].multipartGroup && reserveBids[bid].mw > 0)
    .sort((a, b) => reserveBids[a].price - reserveBids[b].price);
  for (const group of groupBy(parts, (bid) => reserveBids[bid].multipartGroup).values()) {
    const levels = [...groupBy(group, (bid) => reserveBids[bid].price).values()];
    levels.slice(1).forEach((dearer, place) => {
      const accepted = levels[place].map((bid): Term => [decisions[bid].accepted, 1]);
      const volume = sumOf(levels[place], (bid) => reserveBids[bid].mw);
      for (const taken of unique(dearer.flatMap((bid) => decisions[bid].taken ?? [])))
        programme.addConstraint([...accepted, [taken, -volume]], { lower: 0 });
    });
  }
}

/** A unit holds upward reserve with what it does not sell, and downward reserve with what it sells (Art. 9(4)). */
export function addEnergyLinks(
  programme: Programme,
  market: Market,
  { accepted }: Procurement,
  energy: EnergyModel,
): void {
  const { reserveBids, energyBids } = market;
  for (const [id, bids] of groupBy(range(reserveBids.length), (bid) => reserveBids[bid].energyBid)) {
    if (!id) continue;
    const steps = range(energyBids.length).filter((bid) => energyBids[bid].id === id);
    const sold = (sign: number) => steps.map((bid): Term => [energy.accepted[bid], sign]);
    const reserved = (direction: string) =>
      bids.filter((bid) => reserveBids[bid].direction === direction).map((bid): Term => [accepted[bid], 1]);
    const volume = steps.reduce((sum, bid) => sum + energyBids[bid].mw, 0);
    if (reserved('up').length > 0) programme.addConstraint([...reserved('up'), ...sold(1)], { upper: volume });
    if (reserved('down').length > 0) programme.addConstraint([...reserved('down'), ...sold(-1)], { upper: 0 });
  }
}
