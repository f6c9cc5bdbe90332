import type { Mtu } from '@tieline/market';
import { actualEnergyBidsTable, energyBidsTable } from '@tieline/tables';
import type { Study, TableDefinition } from '@tieline/tables';

/** The study with its actual energy bids in the place of the forecast ones. */
export function onActualBids(study: Study): Study {
  return study.with([{ ...study.require(actualEnergyBidsTable), definition: energyBidsTable }]);
}

/** Whether a table of bids covers an MTU. Beside dated rows, those for every MTU are only a part of the curves. */
export function coverageOf(study: Study, definition: TableDefinition): (mtu: Mtu) => boolean {
  const table = study.table(definition);
  const dated = new Set<unknown>(table?.columns.mtu ?? []);
  dated.delete(null);
  return (mtu) => (dated.size > 0 ? dated.has(mtu) : (table?.length ?? 0) > 0);
}
