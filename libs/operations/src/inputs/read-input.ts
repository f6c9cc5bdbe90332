import { groupBy } from '@tieline/market';
import { actualEnergyBidsTable, energyBidsTable, reserveBidsTable, Study } from '@tieline/tables';
import { resultOf } from '../studies/assembly';
import { entriesOf, filesOf, shelve } from '../studies/shelf';
import { shelfOf } from '../studies/submitted';
import type { Input, Stored } from '../threads/stored';

export function reserveBidIds(inputs: readonly Input[], stored: Stored): { id: string; zone: string }[] {
  const bids = new Study(filesOf(entriesOf(shelfOf(inputs, stored)))).allRows(reserveBidsTable);
  return [...new Map(bids.map(({ id, zone }) => [`${zone} ${id}`, { id, zone }])).values()];
}

export interface CurveRequest {
  readonly inputs: readonly Input[];
  readonly forecastRunId?: number;
  readonly mtu: string;
}

/** An MTU's forecast and actual energy bids by zone and side, in merit order, with the running volume. */
export function bidCurves({ inputs, forecastRunId, mtu }: CurveRequest, stored: Stored) {
  const shelf = shelfOf(inputs, stored);
  if (forecastRunId !== undefined)
    shelve(shelf, energyBidsTable.name, () => resultOf(stored, forecastRunId, energyBidsTable.name));
  const study = new Study(filesOf(entriesOf(shelf)));
  return [energyBidsTable, actualEnergyBidsTable].flatMap((definition) =>
    [...groupBy(study.rows(definition, mtu), ({ zone, side }) => `${zone} ${side}`).values()].map((bids) => {
      const [{ zone, side }] = bids;
      let mw = 0;
      const steps = bids
        .sort((a, b) => (side === 'sell' ? a.price - b.price : b.price - a.price))
        .map((bid) => ({ price: bid.price, mw: (mw += bid.mw) }));
      return { zone, side, isActual: definition === actualEnergyBidsTable, steps };
    }),
  );
}
