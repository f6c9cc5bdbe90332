import { addDays, daysBetween, InputError } from '@tieline/market';
import { audit, CalculationEntity, DeliveryEntity, Refusal, TIMEFRAMES } from '@tieline/platform';
import type { DeliveryKey, Principal, ProcessName, ServiceContext, SubmissionEntity } from '@tieline/platform';
import { HISTORY_DAYS } from '@tieline/processes';
import { Between } from 'typeorm';
import type { EntityManager } from 'typeorm';
import { keyOf } from '../deliveries/gates';
import { datasetNamed, LEVELS } from '../inputs/datasets';
import type { Level } from '../inputs/datasets';
import { EARLIER_TIMEFRAMES, inputsOf, latestSubmissions } from '../inputs/latest';
import { expectKept } from '../retention/kept-days';
import { dropRounds } from '../shares/share-store';
import { queueJob } from './jobs';

const HISTORY = ['actual-energy-bids', 'zone-forecasts'];
const LONGEST_PERIOD_DAYS = 366;

/** In the order of the day. */
const UP_TO_THE_MARKET: readonly ProcessName[] = ['day-ahead', 'ntc', 'forecast', 'allocate', 'couple'];

interface Needs {
  readonly level: Level;
  /** The processes whose results it starts from. */
  readonly after: readonly ProcessName[];
  readonly period?: 'may' | 'must';
}

const NEEDS: Readonly<Record<ProcessName, Needs>> = {
  'day-ahead': { level: 'capacity', after: [] },
  ntc: { level: 'capacity', after: ['ntc', 'couple'] },
  forecast: { level: 'market', after: ['day-ahead', 'ntc'] },
  allocate: { level: 'market', after: ['day-ahead', 'ntc', 'forecast'] },
  couple: { level: 'outcome', after: ['day-ahead', 'ntc', 'allocate'] },
  'validate-forecast': { level: 'outcome', after: ['day-ahead', 'ntc', 'forecast', 'allocate'], period: 'may' },
  intraday: { level: 'capacity', after: ['day-ahead', 'allocate', 'couple'] },
  balancing: { level: 'capacity', after: ['day-ahead', 'allocate', 'couple', 'intraday'] },
  settle: { level: 'settlement', after: UP_TO_THE_MARKET, period: 'must' },
  report: { level: 'settlement', after: [...UP_TO_THE_MARKET, 'balancing'], period: 'must' },
};

export interface CalculationRequest extends DeliveryKey {
  readonly process: ProcessName;
  /** For a period that ends on `day`. */
  readonly firstDay?: string | null;
  readonly fallback?: string | null;
  /** A calculation that will do if nothing has changed since it was asked for. */
  readonly reuse?: number;
}

type Basis = Pick<CalculationEntity, 'process' | 'firstDay' | 'fallback' | 'submissionIds' | 'sourceRunIds'> &
  DeliveryKey;

export function calculatesCapacities(process: ProcessName): boolean {
  return NEEDS[process].level === 'capacity';
}

export function isUnderWay({ status }: CalculationEntity): boolean {
  return status === 'queued' || status === 'running';
}

function firstDayOf({ process, firstDay, day }: CalculationRequest): string | null {
  const { period } = NEEDS[process];
  if (!firstDay) return period === 'must' ? day : null;
  if (!period) throw new InputError(`${process} is for one day, and takes no first day`);
  const days = daysBetween(firstDay, day) + 1;
  if (days < 1 || days > LONGEST_PERIOD_DAYS)
    throw new InputError(`${firstDay} to ${day} is no period of 1 to ${LONGEST_PERIOD_DAYS} days`);
  return firstDay;
}

export async function submissionsFor(
  manager: EntityManager,
  request: CalculationRequest,
  firstDay: string | null,
): Promise<SubmissionEntity[]> {
  const { region, day, process, fallback } = request;
  const dayAhead = async (from: string) =>
    (await latestSubmissions(manager, region, from, day)).filter(({ timeframe }) => timeframe === 'day-ahead');
  // A fallback must not fail on the input that the calculation has failed on.
  const level = fallback && calculatesCapacities(process) ? 'region' : NEEDS[process].level;
  const inputs = (firstDay ? await dayAhead(firstDay) : await inputsOf(manager, request)).filter(
    ({ dataset }) => LEVELS.indexOf(datasetNamed(dataset).level) <= LEVELS.indexOf(level),
  );
  if (process !== 'forecast') return inputs;
  const history = await dayAhead(addDays(day, -HISTORY_DAYS));
  return [...inputs, ...history.filter((input) => input.day < day && HISTORY.includes(input.dataset))];
}

/** `results` are the delivery's own, which its turn may not have saved yet. */
export async function sourcesFor(
  manager: EntityManager,
  request: CalculationRequest,
  firstDay: string | null,
  results?: DeliveryEntity['results'],
): Promise<number[]> {
  const { region, day, timeframe, process } = request;
  const deliveries = await manager.find(DeliveryEntity, {
    where: { region, day: Between(firstDay ?? day, day) },
    order: { day: 'ASC' },
  });
  // A timeframe's capacities do not start from their own earlier version.
  const timeframes = calculatesCapacities(process)
    ? EARLIER_TIMEFRAMES[timeframe]
    : process === 'report'
      ? TIMEFRAMES
      : (['day-ahead'] as const);
  return timeframes.flatMap((own) =>
    deliveries
      .filter((delivery) => delivery.timeframe === own)
      .flatMap((delivery) =>
        NEEDS[process].after.flatMap(
          (earlier) => ((own === timeframe && delivery.day === day && results) || delivery.results)[earlier] ?? [],
        ),
      ),
  );
}

/** Queues a calculation on exact inputs, in the caller's transaction. */
export async function queueCalculation(
  { jobs, clock }: ServiceContext,
  manager: EntityManager,
  principal: Principal,
  basis: Basis,
): Promise<CalculationEntity> {
  const { process, firstDay, fallback, submissionIds, sourceRunIds } = basis;
  const calculation = await manager.save(
    manager.create(CalculationEntity, {
      ...keyOf(basis),
      process,
      firstDay,
      fallback,
      submissionIds,
      sourceRunIds,
      status: 'queued',
      attempts: 0,
      progress: null,
      error: null,
      runId: null,
      requestedBy: principal.subject,
      requestedAt: clock.now(),
      endedAt: null,
    }),
  );
  await queueJob(jobs, manager, { calculationId: calculation.id });
  await audit(manager, clock.now(), principal, 'start-run', {
    ...keyOf(basis),
    process,
    calculationId: calculation.id,
  });
  return calculation;
}

/** A calculation on the latest inputs, and on the results that the day has taken so far. */
export async function requestCalculation(
  context: ServiceContext,
  manager: EntityManager,
  principal: Principal,
  request: CalculationRequest,
  results?: DeliveryEntity['results'],
): Promise<CalculationEntity> {
  const firstDay = firstDayOf(request);
  await expectKept(manager, firstDay ?? addDays(request.day, request.process === 'forecast' ? -HISTORY_DAYS : 0));
  const submissionIds = (await submissionsFor(manager, request, firstDay)).map(({ id }) => id).sort((a, b) => a - b);
  const basis = {
    ...request,
    firstDay,
    fallback: request.fallback ?? null,
    submissionIds,
    sourceRunIds: await sourcesFor(manager, request, firstDay, results),
  };
  const earlier =
    request.reuse === undefined ? null : await manager.findOneBy(CalculationEntity, { id: request.reuse });
  const signatureOf = (own: Basis) => JSON.stringify([own.fallback, own.submissionIds, own.sourceRunIds]);
  if (earlier && signatureOf(earlier) === signatureOf(basis)) return earlier;
  if (earlier && isUnderWay(earlier)) await cancelCalculation(context, manager, principal, earlier.id);
  return queueCalculation(context, manager, principal, basis);
}

export async function lockCalculation(manager: EntityManager, id: number): Promise<CalculationEntity> {
  const calculation = await manager.findOne(CalculationEntity, { where: { id }, lock: { mode: 'pessimistic_write' } });
  if (!calculation) throw new Refusal('NOT_FOUND', `there is no run ${id}`);
  return calculation;
}

/** Its worker notices within a second, and stores nothing. One that has ended stays as it is. */
export async function cancelCalculation(
  { clock }: ServiceContext,
  manager: EntityManager,
  principal: Principal,
  id: number,
): Promise<CalculationEntity> {
  const calculation = await lockCalculation(manager, id);
  if (!isUnderWay(calculation)) return calculation;
  await audit(manager, clock.now(), principal, 'cancel-run', { ...keyOf(calculation), calculationId: id });
  await dropRounds(manager, id);
  return manager.save(Object.assign(calculation, { status: 'cancelled', endedAt: clock.now() }));
}
