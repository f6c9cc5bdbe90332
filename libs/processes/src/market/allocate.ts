import { allocate as optimise } from '@tieline/allocation';
import { loadSolver } from '@tieline/numerics';
import {
  allocationsTable,
  bidResultsTable,
  energyBidsTable,
  exchangesTable,
  reservePricesTable,
  shortagesTable,
  summaryTable,
  tableOf,
} from '@tieline/tables';
import { priceTables } from './couple';
import { marketOf, RESERVE_TABLES } from './inputs/bids';
import { givenCapacityOf, MARKET_CAPACITY_TABLES } from './inputs/market-capacity';
import { eachMtu, stamped } from './process';
import type { Process } from './process';

/** Shares cross-zonal capacity between energy and reserves, by the market-based process. */
export const allocate: Process = async (study, progress) => {
  const solver = await loadSolver();
  const mtus = study.mtus([energyBidsTable, ...RESERVE_TABLES, ...MARKET_CAPACITY_TABLES]);
  return eachMtu('allocate', mtus, progress, (mtu) => {
    const given = givenCapacityOf(study, mtu);
    const result = optimise(marketOf(study, mtu, given.capacity), study.settings.allocation, solver);
    const { procurementCost, limitPercent } = result;
    const { energySurplus, congestionIncome } = result.energy;
    const totals = { energySurplus, congestionIncome, procurementCost, welfare: energySurplus - procurementCost };
    return [
      tableOf(allocationsTable, stamped(mtu, result.allocations)),
      tableOf(exchangesTable, stamped(mtu, result.exchanges)),
      tableOf(reservePricesTable, stamped(mtu, result.reservePrices)),
      tableOf(bidResultsTable, stamped(mtu, result.bidResults)),
      tableOf(shortagesTable, stamped(mtu, result.shortages)),
      tableOf(summaryTable, [{ mtu, ...totals, limitPercent, fallback: result.shortages.length > 0 }]),
      ...priceTables(mtu, result.energy),
      given.after(result.allocated, 'kept').table(),
    ];
  });
};
