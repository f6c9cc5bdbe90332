import { InputError, isDay, MTU_MINUTES } from '@tieline/market';
import type { MtuMinutes } from '@tieline/market';
import { csvChunks, STUDY_FORMAT_VERSION } from '@tieline/tables';
import { coreStudy } from './core-study';
import { matpowerCase } from './grid/matpower';
import { energyBids } from './market/energy-bids';
import { energyHistory } from './market/history';
import { reserveTables } from './market/reserves';
import { moneyTables } from './money';
import { periodsOf } from './periods';
import { randomStream } from './random';
import { fileNameOf, readme } from './readme';
import { seeStudy } from './see-study';

const REGIONS = { core: coreStudy, see: seeStudy };

export interface ExampleOptions {
  readonly region?: keyof typeof REGIONS;
  readonly seed?: number;
  readonly day?: string;
  readonly mtuMinutes?: MtuMinutes;
}

const MAX_SEED = 2 ** 32 - 1;

function check({ region, seed, day, mtuMinutes }: Required<ExampleOptions>): void {
  if (!Object.hasOwn(REGIONS, region))
    throw new InputError(`the region "${region}" is none of ${Object.keys(REGIONS).join(', ')}`);
  if (!Number.isInteger(seed) || seed < 0 || seed > MAX_SEED) {
    throw new InputError(`the seed must be a whole number from 0 to ${MAX_SEED}, not ${seed}`);
  }
  if (!isDay(day)) throw new InputError(`"${day}" is not a date like 2026-06-17`);
  if (!MTU_MINUTES.includes(mtuMinutes)) throw new InputError(`an MTU has 15, 30 or 60 minutes, not ${mtuMinutes}`);
}

/** A synthetic study shaped like a region, from file name to content. The same options give the same bytes. */
export function exampleStudy(options: ExampleOptions = {}): Record<string, string> {
  const { region = 'core', seed = 1, day = '2026-06-17', mtuMinutes = 60 } = options;
  check({ region, seed, day, mtuMinutes });
  const periods = periodsOf(day, mtuMinutes);
  const own = REGIONS[region](seed, periods);
  const tables = [
    ...own.tables,
    energyBids(own.marketZones, periods, randomStream(seed, `energy ${day}`)),
    ...energyHistory(own.marketZones, day, mtuMinutes, seed),
    ...reserveTables(own.marketZones, periods, randomStream(seed, `reserves ${day}`)),
    ...moneyTables(own, periods, seed),
  ];
  // Generation equals load, so `slack` matters only in AC, where it spreads the losses over the grid.
  const settings = {
    formatVersion: STUDY_FORMAT_VERSION,
    title: `Example study shaped like ${own.name}`,
    synthetic: true,
    day,
    mtuMinutes,
    slack: 'load',
    ...own.settings,
  };
  return {
    'README.md': readme({ ...own, day, seed, tables }),
    'study.json': `${JSON.stringify(settings, null, 2)}\n`,
    'grid.m': matpowerCase(own.network),
    ...Object.fromEntries(tables.map((table) => [fileNameOf(table), [...csvChunks(table)].join('')])),
  };
}
