import { defineRegion, listRegions, regionOf } from '@tieline/operations';
import type { Dataset, Operations } from '@tieline/operations';
import { AuditEntryEntity, audit, DeliveryEntity } from '@tieline/platform';
import type { ServiceContext, Stage, Timeframe } from '@tieline/platform';
import { exampleStudy } from '@tieline/synthetic';
import { filesInMemory, Study } from '@tieline/tables';
import { OPERATOR, Player } from './player';

/** Regions of their own, so that synthetic figures never stand where real ones will. */
export const EXAMPLE_REGIONS = {
  core: { code: 'example', name: 'Example shaped like Core (synthetic)' },
  see: { code: 'example-see', name: 'Example shaped like South-East Europe (synthetic)' },
};

const FINISHED = 'finish-example';
/** Nominations are known only after the day-ahead market. */
const all = ({ name }: Dataset) => name !== 'nominated';
const named =
  (...names: string[]) =>
  ({ name }: Dataset) =>
    names.includes(name);
const beforeTheMarket = (dataset: Dataset) => all(dataset) && !['outcome', 'settlement'].includes(dataset.level);
const ofProcess = named('grid', 'nominated', 'border-validation');

type Scene = readonly [
  like: keyof typeof EXAMPLE_REGIONS,
  day: string,
  timeframe: Timeframe,
  goal: Stage,
  isSent: (dataset: Dataset) => boolean,
];

/** One whole day in each region, and the days after it at stages where each role has something to do. */
const SCENES: readonly Scene[] = [
  ['core', '2026-06-17', 'day-ahead', 'published', all],
  ['core', '2026-06-19', 'day-ahead', 'inputs', ({ provider, level }) => provider === 'operator' && level !== 'market'],
  ['core', '2026-06-18', 'day-ahead', 'individual-validation', beforeTheMarket],
  ['see', '2026-06-18', 'day-ahead', 'confirmation', beforeTheMarket],
  ['core', '2026-06-17', 'intraday', 'published', named('grid')],
  ['core', '2026-06-17', 'balancing', 'published', named('border-validation')],
  ['see', '2026-06-16', 'day-ahead', 'published', all],
  ['see', '2026-06-17', 'day-ahead', 'published', all],
  ['see', '2026-06-17', 'process-1', 'published', ofProcess],
  ['see', '2026-06-17', 'process-2', 'published', ofProcess],
];

/**
 * Gives an empty database the example, and finishes one that a stop has interrupted. `onFirstDay` is called if the
 * database has the example, as soon as there is something to see.
 */
export async function playExample(
  context: ServiceContext,
  operations: Operations,
  signal: AbortSignal,
  onFirstDay: () => Promise<void>,
): Promise<void> {
  const { manager } = context.database;
  if (await manager.existsBy(AuditEntryEntity, { action: FINISHED })) return onFirstDay();
  const known = (await listRegions(manager)).map(({ code }) => code);
  if (!known.includes(EXAMPLE_REGIONS.core.code)) {
    if (await manager.exists(DeliveryEntity)) return;
    console.log('First start: calculating the example.');
  }
  for (const [like, own] of Object.entries(EXAMPLE_REGIONS)) {
    if (!known.includes(own.code))
      await defineRegion(context, OPERATOR, { ...(await regionOf(manager, like)), ...own, daily: false });
  }
  const player = new Player(context, operations, signal);
  for (const scene of SCENES) {
    const [like, day, timeframe, goal, isSent] = scene;
    const key = { region: EXAMPLE_REGIONS[like].code, day, timeframe };
    await player.submit(key, new Study(filesInMemory(exampleStudy({ region: like, day }))), isSent);
    await player.drive(key, goal);
    if (scene === SCENES[0]) await onFirstDay();
  }
  await audit(manager, context.clock.now(), OPERATOR, FINISHED, {});
  console.log('The example is complete.');
}
