import { SubmissionEntity } from '@tieline/platform';
import type { DeliveryKey, Timeframe } from '@tieline/platform';
import type { EntityManager } from 'typeorm';
import { datasetNamed, isGrid } from './datasets';

/** The timeframes whose lasting inputs a timeframe takes over, the earliest first. */
export const EARLIER_TIMEFRAMES: Readonly<Record<Timeframe, readonly Timeframe[]>> = {
  'day-ahead': [],
  intraday: ['day-ahead'],
  balancing: ['day-ahead', 'intraday'],
  'process-1': ['day-ahead'],
  'process-2': ['day-ahead', 'process-1'],
  update: ['day-ahead', 'process-1', 'process-2'],
};

/** The latest accepted version of each provider's data sets, in each timeframe of some days. */
export function latestSubmissions(
  manager: EntityManager,
  region: string,
  firstDay: string,
  lastDay: string,
): Promise<SubmissionEntity[]> {
  const identity = ['own.day', 'own.timeframe', 'own.dataset', 'own.provider'];
  return manager
    .createQueryBuilder(SubmissionEntity, 'own')
    .distinctOn(identity)
    .where('own.region = :region AND own.day BETWEEN :firstDay AND :lastDay AND own.version IS NOT NULL', {
      region,
      firstDay,
      lastDay,
    })
    .orderBy({ ...Object.fromEntries(identity.map((column) => [column, 'ASC'])), 'own.version': 'DESC' })
    .getMany();
}

/** The inputs that hold for a delivery: its own, and what lasts from earlier timeframes. */
export async function inputsOf(
  manager: EntityManager,
  { region, day, timeframe }: DeliveryKey,
): Promise<SubmissionEntity[]> {
  const all = await latestSubmissions(manager, region, day, day);
  // Balancing starts from what intraday has seen allocated.
  const lasts = ({ dataset, timeframe: from }: SubmissionEntity) =>
    datasetNamed(dataset).lasts || (from === 'intraday' && dataset === 'allocated');
  const earlier = EARLIER_TIMEFRAMES[timeframe].flatMap((own) =>
    all.filter((input) => input.timeframe === own && lasts(input)),
  );
  const holding = [...earlier, ...all.filter((input) => input.timeframe === timeframe)];
  return [...new Map(holding.map((input) => [`${input.dataset}\n${input.provider}`, input])).values()];
}

/** What a submission is checked against. A later timeframe without a grid of its own takes the last one. */
export async function contextOf(manager: EntityManager, key: DeliveryKey): Promise<SubmissionEntity[]> {
  const inputs = await inputsOf(manager, key);
  const isOfGrid = ({ dataset }: SubmissionEntity) => dataset === 'grids' || isGrid({ name: dataset });
  if (inputs.some(isOfGrid)) return inputs;
  const grids = (await latestSubmissions(manager, key.region, key.day, key.day)).filter(isOfGrid);
  const last = EARLIER_TIMEFRAMES[key.timeframe].findLast((own) => grids.some(({ timeframe }) => timeframe === own));
  return [...inputs, ...grids.filter(({ timeframe }) => timeframe === last)];
}
