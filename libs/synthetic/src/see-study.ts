import * as tables from '@tieline/tables';
import { cnecTables, createCnecs } from './capacity/cnecs';
import { createNetwork } from './grid/network';
import { between } from './periods';
import { randomStream } from './random';
import type { RegionStudy } from './region-study';
import { SEE_LAYOUT } from './zones';

const { tableOf } = tables;

const MARKET_ZONES = ['BG', 'GR', 'RO'] as const;
const CORRIDORS: readonly { corridor: string; zone: string; shares: Record<string, number> }[] = [
  { corridor: 'NGR', zone: 'GR', shares: { BG: 0.5, MK: 0.3, TR: 0.2 } },
  { corridor: 'SRO', zone: 'RO', shares: { BG: 0.65, RS: 0.35 } },
];

export const seeStudy: RegionStudy = (seed, periods) => {
  const network = createNetwork(SEE_LAYOUT, randomStream(seed, 'grid'));
  // A current is limited whichever way it flows.
  const cnecs = createCnecs(network, SEE_LAYOUT.zones, randomStream(seed, 'cnecs')).filter(
    ({ direction }) => direction === 'direct',
  );
  const [{ element }] = network.lines.filter(({ from, to }) => from.zone === 'BG' && to.zone === 'RO');
  const evening = between(periods, [19, 21]);
  const reduction = {
    from: 'BG',
    to: 'GR',
    mw: 500,
    tso: 'ADMIE',
    reason: 'forced-outage',
    detail: 'Synthetic.',
  } as const;
  return {
    name: 'South-East Europe',
    network,
    marketZones: MARKET_ZONES,
    settings: {},
    notes: ['RS, MK and TR are in the grid and in the corridors, and outside the market.'],
    tables: [
      tableOf(
        tables.nodeZonesTable,
        network.nodes.map(({ number, zone }) => ({ node: String(number), zone })),
      ),
      ...cnecTables(cnecs, []),
      tableOf(
        tables.gskStrategiesTable,
        SEE_LAYOUT.zones.map((zone) => ({
          zone,
          strategy: zone === 'BG' || zone === 'GR' ? ('remaining-capacity' as const) : ('generation' as const),
        })),
      ),
      tableOf(
        tables.corridorsTable,
        CORRIDORS.flatMap(({ corridor, zone, shares }) =>
          Object.entries(shares).map(([neighbour, share]) => ({ corridor, zone, neighbour, share })),
        ),
      ),
      tableOf(
        tables.splittingFactorsTable,
        CORRIDORS.flatMap(({ corridor, zone, shares }) => [
          { corridor, from: 'BG', to: zone, factor: shares.BG },
          { corridor, from: zone, to: 'BG', factor: shares.BG },
        ]),
      ),
      tableOf(
        tables.outagesTable,
        between(periods, [8, 16]).map(({ mtu }) => ({ mtu, element })),
      ),
      tableOf(tables.nominatedTable, [
        { from: 'BG', to: 'GR', mw: 150 },
        { from: 'BG', to: 'RO', mw: 100 },
      ]),
      tableOf(
        tables.borderValidationTable,
        evening.map(({ mtu }) => ({ mtu, ...reduction })),
      ),
    ],
  };
};
