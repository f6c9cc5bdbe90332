import { InputError, isDay, MTU_MINUTES } from '@tieline/market';
import type { MtuMinutes } from '@tieline/market';
import { csvChunks } from '@tieline/tables';
import { cnecTables, createCnecs } from './capacity/cnecs';
import { longTermTables } from './capacity/long-term';
import { plannedOutages, validationAdjustments } from './capacity/operations';
import { regionTables } from './capacity/region';
import { remedialActionTables } from './capacity/remedial-actions';
import { matpowerCase } from './grid/matpower';
import { createNetwork } from './grid/network';
import { energyBids } from './market/energy-bids';
import { reserveTables } from './market/reserves';
import { periodsOf } from './periods';
import { randomStream } from './random';
import { fileNameOf, readme } from './readme';

export interface ExampleOptions {
  readonly seed?: number;
  readonly day?: string;
  readonly mtuMinutes?: MtuMinutes;
}

const MAX_SEED = 2 ** 32 - 1;

function check({ seed, day, mtuMinutes }: Required<ExampleOptions>): void {
  if (!Number.isInteger(seed) || seed < 0 || seed > MAX_SEED) {
    throw new InputError(`the seed must be a whole number from 0 to ${MAX_SEED}, not ${seed}`);
  }
  if (!isDay(day)) throw new InputError(`"${day}" is not a date like 2026-06-17`);
  if (!MTU_MINUTES.includes(mtuMinutes)) throw new InputError(`an MTU has 15, 30 or 60 minutes, not ${mtuMinutes}`);
}

/** A synthetic study shaped like Core, from file name to content. The same options give the same bytes. */
export function exampleStudy(options: ExampleOptions = {}): Record<string, string> {
  const { seed = 1, day = '2026-06-17', mtuMinutes = 60 } = options;
  check({ seed, day, mtuMinutes });
  const periods = periodsOf(day, mtuMinutes);
  const network = createNetwork(randomStream(seed, 'grid'));
  const cnecs = createCnecs(network, randomStream(seed, 'cnecs'));
  const tables = [
    ...regionTables(network),
    ...cnecTables(cnecs, periods),
    ...remedialActionTables(network),
    plannedOutages(network, periods),
    validationAdjustments(cnecs, periods),
    ...longTermTables(randomStream(seed, 'long-term')),
    energyBids(periods, randomStream(seed, `energy ${day}`)),
    ...reserveTables(periods, randomStream(seed, `reserves ${day}`)),
  ];
  // Generation equals load, so `slack` matters only in AC, where it spreads the losses over the grid.
  const settings = {
    title: 'Example study shaped like Core',
    synthetic: true,
    day,
    mtuMinutes,
    slack: 'load',
    remedialActions: { loopFlowTolerance: 20, minImpact: 1 },
  };
  return {
    'README.md': readme(day, seed, tables),
    'study.json': `${JSON.stringify(settings, null, 2)}\n`,
    'grid.m': matpowerCase(network),
    ...Object.fromEntries(tables.map((table) => [fileNameOf(table), [...csvChunks(table)].join('')])),
  };
}
