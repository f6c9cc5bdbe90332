import { listNames } from '@tieline/market';
import { SubmissionEntity } from '@tieline/platform';
import type { Stage } from '@tieline/platform';
import { IsNull, Not } from 'typeorm';
import { isUnderWay } from '../calculations/request';
import { COURSES } from '../regions/definition';
import { keyOf } from './gates';
import { endingOf } from './turn';
import type { Turn } from './turn';

/** Does a stage's work, and says what it still waits for: its work, the end of its time, or nothing. */
type StageWork = (turn: Turn) => Promise<'work' | 'gate' | 'nothing'>;

const waitsForGate: StageWork = () => Promise.resolve('gate');

/** The capacities on the inputs so far, validation included. */
async function hasCapacities(turn: Turn, stage: Stage): Promise<boolean> {
  const calculation = await turn.runOrFallback(turn.capacityProcess, stage);
  if (calculation) await turn.take(calculation);
  return calculation !== undefined;
}

/** Without forecast bids, the forecast is made from the earlier days. Where that fails, the allocation falls back. */
async function hasForecast(turn: Turn): Promise<boolean> {
  if (await turn.has('energy-bids')) return true;
  const forecast = await turn.calculate('forecast');
  if (forecast.status === 'succeeded') await turn.take(forecast);
  if (forecast.status === 'failed') await turn.notice('failure', endingOf(forecast));
  return !isUnderWay(forecast) || turn.hasEnded('allocation');
}

/** A firm allocation stays, whatever is corrected later (HCZCA methodology, Art. 22(1)). */
async function needsAllocation(turn: Turn): Promise<boolean> {
  return (
    turn.delivery.results.allocate === undefined &&
    ((await turn.has('reserve-bids')) || (await turn.has('reserve-demand')))
  );
}

/** Art. 14(5). A local procurement takes no capacity, and needs no confirmation. */
const confirmation: StageWork = async (turn) => {
  if (!(await needsAllocation(turn))) return 'nothing';
  const allocation = await turn.runOrFallback('allocate', 'confirmation');
  if (!allocation) return 'work';
  if (allocation.fallback !== null) {
    await turn.take(allocation);
    return 'nothing';
  }
  if (turn.hasEnded('confirmation'))
    await turn.fallBack('allocate', 'the RCC has not confirmed the allocation by its deadline');
  return 'work';
};

/** Once the actual bids are in: the market's outcome, and the daily validation of the forecast (Art. 19(3)). */
async function afterTheMarket(turn: Turn): Promise<void> {
  if (turn.delivery.timeframe !== 'day-ahead' || !(await turn.has('actual-energy-bids'))) return;
  const processes =
    turn.delivery.results.allocate === undefined ? (['couple'] as const) : (['couple', 'validate-forecast'] as const);
  for (const process of processes) {
    const calculation = await turn.calculate(process);
    if (calculation.status === 'failed') await turn.notice('failure', endingOf(calculation));
    if (calculation.status !== 'succeeded') continue;
    await turn.take(calculation);
    if (turn.mayPublish('couple')) await turn.publish(process, turn.delivery.results[process]);
  }
}

const WORK: Readonly<Record<Stage, StageWork>> = {
  inputs: waitsForGate,
  calculation: async (turn) => ((await hasCapacities(turn, 'calculation')) ? 'nothing' : 'work'),
  'coordinated-validation': (turn) =>
    turn.region.approach === 'ntc' ? Promise.resolve('nothing') : waitsForGate(turn),
  'individual-validation': waitsForGate,
  'pre-final': async (turn) => {
    if (!(await hasCapacities(turn, 'pre-final'))) return 'work';
    if (turn.capacityProcess === 'day-ahead' && turn.mayPublish('pre-final'))
      await turn.publish('pre-final', turn.delivery.results['day-ahead']);
    return 'gate';
  },
  allocation: async (turn) => {
    if (!(await needsAllocation(turn))) return 'nothing';
    return (await hasForecast(turn)) && (await turn.runOrFallback('allocate', 'allocation')) ? 'nothing' : 'work';
  },
  confirmation,
  final: async (turn) =>
    turn.delivery.timeframe === 'day-ahead' || (await hasCapacities(turn, 'final')) ? 'gate' : 'work',
  published: async (turn) => {
    for (const process of [turn.capacityProcess, 'allocate'] as const)
      await turn.publish(process, turn.delivery.results[process]);
    await afterTheMarket(turn);
    return 'work';
  },
};

async function noteMissingTsos(turn: Turn): Promise<void> {
  const where = { ...keyOf(turn.delivery), version: Not(IsNull()) };
  const providers = (await turn.manager.find(SubmissionEntity, { where, select: { provider: true } })).map(
    ({ provider }) => provider,
  );
  const missing = turn.region.tsos.map(({ name }) => name).filter((name) => !providers.includes(name));
  if (missing.length > 0)
    await turn.notice('missing-input', `at gate closure there is no input from ${listNames(missing, 30)}`);
}

async function moveOn(turn: Turn): Promise<void> {
  const { delivery } = turn;
  const { stages } = COURSES[delivery.timeframe];
  if (delivery.stage === 'inputs' && delivery.timeframe === 'day-ahead' && !delivery.byHand)
    await noteMissingTsos(turn);
  const [from, to] = [delivery.stage, stages[stages.indexOf(delivery.stage) + 1]];
  delivery.stage = to;
  await turn.record('advance', { from, to });
}

/**
 * Takes a delivery as far as it can go now. It is harmless to repeat, so a crash at any point loses nothing. With
 * `closesGate` the present stage ends whatever the time. False if its work does not let it.
 */
export async function proceed(turn: Turn, closesGate = false): Promise<boolean> {
  for (let moves = 0; ; moves++) {
    const { stage } = turn.delivery;
    const waitsFor = await WORK[stage](turn);
    const isOver =
      waitsFor === 'nothing' || (waitsFor === 'gate' && ((closesGate && moves === 0) || turn.hasEnded(stage)));
    if (!isOver) return moves > 0;
    await moveOn(turn);
  }
}
