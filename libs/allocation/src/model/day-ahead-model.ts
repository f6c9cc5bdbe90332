import { presolve } from '@tieline/capacity';
import { InputError } from '@tieline/market';
import type { Programme } from '@tieline/numerics';
import type { EnergyMarket } from '../market';
import { addEnergyBalance } from './energy';
import type { EnergyModel } from './energy';
import { addFlowBasedNetwork } from './flow-based';
import type { NetworkModel, ReserveUse } from './network';
import { addNtcNetwork } from './ntc';

export interface DayAheadModel {
  readonly network: NetworkModel;
  readonly energy: EnergyModel;
}

/** Beside reserves, energy is confined to the flow-based rows: the LTA domain has no rows to reserve margin on. */
export function addDayAheadMarket(programme: Programme, market: EnergyMarket, use?: ReserveUse): DayAheadModel {
  const { region, flowBased, lta, ntc } = market.capacity;
  const network = flowBased
    ? addFlowBasedNetwork(programme, flowBased, use ? { use } : { lta })
    : addNtcNetwork(programme, region, ntc ?? lta ?? new Float64Array(region.borders.length), use);
  return { network, energy: addEnergyBalance(programme, market, network.netPositions) };
}

/** Why no outcome exists, in the user's terms. With no trade at all every other constraint can be met. */
export function explainInfeasibility({ capacity: { region, flowBased, ntc } }: EnergyMarket): InputError {
  if (flowBased) presolve(flowBased);
  const forcing = flowBased
    ? flowBased.ids.filter((_, row) => flowBased.ram[row] < 0)
    : region.borders.filter((_, border) => ntc && ntc[border] < 0).map(({ from, to }) => `${from}->${to}`);
  return new InputError(`the negative capacity of ${forcing.join(', ')} forces exchanges that the bids cannot deliver`);
}
