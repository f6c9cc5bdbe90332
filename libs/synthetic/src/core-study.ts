import { CORE_ZONES } from '@tieline/market';
import { cnecTables, createCnecs } from './capacity/cnecs';
import { longTermTables } from './capacity/long-term';
import { balancingValidation, plannedOutages, validationAdjustments } from './capacity/operations';
import { regionTables } from './capacity/region';
import { remedialActionTables } from './capacity/remedial-actions';
import { createNetwork } from './grid/network';
import { randomStream } from './random';
import type { RegionStudy } from './region-study';
import { CORE_LAYOUT } from './zones';

export const coreStudy: RegionStudy = (seed, periods) => {
  const network = createNetwork(CORE_LAYOUT, randomStream(seed, 'grid'));
  const cnecs = createCnecs(network, CORE_ZONES, randomStream(seed, 'cnecs'));
  return {
    name: 'Core',
    network,
    marketZones: CORE_ZONES,
    settings: { remedialActions: { loopFlowTolerance: 20, minImpact: 1 } },
    notes: [
      'CH and IT are in the grid and outside the region. The HVDC link BE-DE runs over the hubs ALBE and ALDE.',
      'In `cnecs.csv`, the rows with an `mtu` are dynamic limits.',
    ],
    tables: [
      ...regionTables(network),
      ...cnecTables(cnecs, periods),
      ...remedialActionTables(network),
      plannedOutages(network, periods),
      validationAdjustments(cnecs, periods),
      balancingValidation(periods),
      ...longTermTables(randomStream(seed, 'long-term')),
    ],
  };
};
