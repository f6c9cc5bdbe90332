import { InputError } from '@tieline/market';
import { mtusOfSimulation, simulate } from '@tieline/processes';
import { syntheticForecast, syntheticReserves } from '@tieline/synthetic';
import * as tables from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { answer, byName } from './answer';
import type { OutputOptions, Results } from './answer';
import { periodFrom, seedFrom } from './flags';
import type { PeriodOptions } from './flags';
import { simulationSummary } from './summaries/simulation-summary';
import { showProgress } from './terminal';

export interface SimulateOptions extends OutputOptions, PeriodOptions {
  readonly limits?: string;
  readonly markUps?: string;
  readonly syntheticBids?: boolean;
  readonly forecastNoise?: string;
  readonly seed?: string;
}

const DEFAULT_SEED = 1;

function numberOf(flag: string, text: string, most = Infinity): number {
  if (/^\d{1,9}(\.\d+)?$/.test(text.trim()) && Number(text) <= most) return Number(text);
  throw new InputError(`${flag}: "${text}" is not a number ${most < Infinity ? `from 0 to ${most}` : 'of 0 or more'}`);
}

function readFlags(options: SimulateOptions) {
  const { limits, markUps, syntheticBids = false, forecastNoise } = options;
  const seed = seedFrom(options.seed);
  if (seed !== undefined && !syntheticBids && forecastNoise === undefined)
    throw new InputError('--seed: nothing is drawn without --synthetic-bids or --forecast-noise');
  return {
    ...periodFrom(options),
    limits: limits?.split(',').map((text) => numberOf('--limits', text, 100)),
    markUps: markUps?.split(',').map((text) => numberOf('--mark-ups', text)),
    syntheticBids,
    noise: forecastNoise === undefined ? undefined : numberOf('--forecast-noise', forecastNoise, 100),
    seed: seed ?? DEFAULT_SEED,
  };
}

type Flags = ReturnType<typeof readFlags>;

function withScenarios(study: Study, flags: Flags): Study {
  const own = study.settings.simulation;
  const { from = own.from, to = own.to, limits = own.limits, markUps = own.markUps } = flags;
  return study.with([], { simulation: { from, to, limits, markUps } });
}

/** The study with the inputs that are drawn, and a sentence on each. */
function withDraws(study: Study, { syntheticBids, noise, seed }: Flags): { study: Study; drawn: string[] } {
  const mtus = mtusOfSimulation(study);
  const [inputs, drawn]: [tables.Table[], string[]] = [[], []];
  if (syntheticBids) {
    if (study.has(tables.reserveBidsTable) || study.has(tables.reserveDemandTable))
      study.warn("synthetic reserve bids and demand replace the study's own");
    const reserves = syntheticReserves(study, mtus, seed);
    if (reserves.some(({ length }) => length === 0))
      throw new InputError('--synthetic-bids: no zone has both buy and sell bids to size its reserves from');
    inputs.push(...reserves);
    drawn.push(`Reserve bids and demand are synthetic, with seed ${seed}.`);
  }
  if (noise !== undefined) {
    if (study.has(tables.energyBidsTable) && study.has(tables.actualEnergyBidsTable))
      study.warn("a synthetic forecast replaces the study's own energy-bids");
    inputs.push(...syntheticForecast(study, mtus, noise, seed));
    drawn.push(`The forecast is synthetic: the actual bids with ${noise} % noise on their prices, with seed ${seed}.`);
  }
  return { study: drawn.length > 0 ? study.with(inputs, { synthetic: true }) : study, drawn };
}

async function simulated(given: Study, flags: Flags): Promise<Results> {
  const { study, drawn } = withDraws(withScenarios(given, flags), flags);
  const results = await simulate(study, showProgress);
  return {
    named: byName(results),
    pages: async () => [['report.html', [(await import('@tieline/report')).renderSimulation(study, results, drawn)]]],
    summary: () => simulationSummary(results, drawn),
  };
}

export async function runSimulation(path: string, options: SimulateOptions): Promise<void> {
  const flags = readFlags(options);
  await answer({ command: 'simulate', path }, options, (study) => simulated(study, flags));
}
