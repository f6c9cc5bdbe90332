import type { Mtu } from '@tieline/market';
import { cellOf } from '@tieline/tables';
import type { Study, TableDefinition } from '@tieline/tables';

export interface EnergyStep {
  readonly id: string;
  readonly zone: string;
  /** 1 for a sell bid, -1 for a buy bid. */
  readonly sign: number;
  readonly price: number;
  readonly endPrice: number;
  readonly mw: number;
  readonly minMw: number | null;
  readonly block: string | null;
}

/** Reads the columns directly: a day has hundreds of thousands of steps, too many for `Study.rows`. */
export function energyStepsOf(study: Study, definition: TableDefinition, mtu: Mtu): EnergyStep[] {
  const { id, zone, side, price, endPrice, mw, minMw, block } = study.require(definition).columns;
  const stepAt = (row: number) =>
    ({
      id: cellOf(id, row) ?? `row ${row + 1}`,
      zone: cellOf(zone, row),
      sign: cellOf(side, row) === 'sell' ? 1 : -1,
      price: cellOf(price, row),
      endPrice: cellOf(endPrice, row) ?? cellOf(price, row),
      mw: cellOf(mw, row),
      minMw: cellOf(minMw, row),
      block: cellOf(block, row),
    }) as EnergyStep;
  return study.places(definition, mtu).map(stepAt);
}

/** The volume of a bid that is in the money at a price. */
export function volumeAt({ sign, price, endPrice, mw }: EnergyStep, zonePrice: number): number {
  if (endPrice === price) return sign * (zonePrice - price) > 0 ? mw : 0;
  return mw * Math.min(1, Math.max(0, (zonePrice - price) / (endPrice - price)));
}

/** What the first MW of a bid gain at a price, per hour. */
export function gainOf({ sign, price, endPrice, mw }: EnergyStep, acceptedMw: number, zonePrice: number): number {
  const meanPrice = mw > 0 ? price + ((endPrice - price) * acceptedMw) / (2 * mw) : price;
  return sign * (zonePrice - meanPrice) * acceptedMw;
}
