import { largestFlows, presolve } from '@tieline/capacity';
import { InputError, listNames, unique } from '@tieline/market';
import type { Programme } from '@tieline/numerics';
import { firstNtcBorder, totalOf } from '../market';
import type { EnergyMarket, Market } from '../market';
import type { BidDecisions } from './bid-decisions';
import { addEnergyBalance } from './energy';
import type { EnergyModel } from './energy';
import { addFlowBasedNetwork } from './flow-based';
import { joinNetworks } from './network';
import type { NetworkModel, ReserveUse } from './network';
import { addNtcNetwork } from './ntc';

export interface DayAheadModel {
  readonly network: NetworkModel;
  readonly energy: EnergyModel;
}

/** Beside reserves, energy is confined to the flow-based rows: the LTA domain has no rows to reserve margin on. */
export function addDayAheadMarket(
  programme: Programme,
  market: EnergyMarket,
  bids: BidDecisions,
  use?: ReserveUse,
): DayAheadModel {
  const { region, flowBased, lta, ntc = lta ?? new Float64Array(region.borders.length) } = market.capacity;
  const ofDomain =
    flowBased &&
    addFlowBasedNetwork(programme, flowBased, { ...(use ? { use } : { lta }), likelyLimits: market.likelyLimits });
  const ofNtcs = addNtcNetwork(programme, { region, ntc, first: firstNtcBorder(market.capacity) }, use);
  const network = ofDomain ? joinNetworks(ofDomain, ofNtcs) : ofNtcs;
  return { network, energy: addEnergyBalance(programme, market, network.netPositions, bids) };
}

/** The limits that exclude the outcome without any trade, in which every other constraint can be met. */
function forcingTrade(market: EnergyMarket & Pick<Market, 'held'>): string[] {
  const { capacity, held = new Map() } = market;
  const { region, flowBased, ntc } = capacity;
  const allocated = totalOf(market, held);
  const first = firstNtcBorder(capacity);
  // Refuses an empty domain by the names of its rows.
  if (flowBased) presolve(flowBased);
  const reserved = flowBased ? largestFlows(flowBased, allocated.slice(0, first)) : [];
  return [
    ...(flowBased?.ids.filter((_, row) => flowBased.ram[row] < reserved[row]) ?? []),
    ...region.borders
      .filter((_, border) => border >= first && (ntc?.[border] ?? 0) < allocated[border])
      .map(({ from, to }) => `${from}->${to}`),
  ];
}

/** Why no outcome exists, in the user's terms. */
export function explainInfeasibility(markets: readonly (EnergyMarket & Pick<Market, 'held'>)[]): InputError {
  const names = listNames(unique(markets.flatMap(forcingTrade)));
  const cause = markets.some(({ held }) => held)
    ? `the allocation exceeds the capacity of ${names}, which`
    : `the negative capacity of ${names}`;
  const within = markets.some(({ ramps }) => ramps?.size) ? ' within the ramping limits' : '';
  return new InputError(`${cause} forces exchanges that the bids cannot deliver${within}`);
}
