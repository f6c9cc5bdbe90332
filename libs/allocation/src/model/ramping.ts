import { scaled } from '@tieline/numerics';
import type { Programme } from '@tieline/numerics';
import type { EnergyMarket } from '../market';
import type { DayAheadModel } from './day-ahead-model';

/** From one MTU to the next, a border's net exchange rises by no more than its ramping limit. */
export function addRamping(
  programme: Programme,
  markets: readonly EnergyMarket[],
  models: readonly DayAheadModel[],
): void {
  markets.forEach(({ ramps, capacity }, at) => {
    for (const [border, mw] of (at > 0 && ramps) || []) {
      const { from, to } = capacity.region.borders[border];
      const before = markets[at - 1].capacity.region.borders.findIndex((own) => own.from === from && own.to === to);
      const [now, previous] = [models[at].network.exchanges[border], models[at - 1].network.exchanges[before]];
      if (now && previous) programme.addConstraint([...now, ...scaled(previous, -1)], { upper: mw });
    }
  });
}
