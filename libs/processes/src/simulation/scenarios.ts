import type { AllocationSettings } from '@tieline/allocation';
import { unique } from '@tieline/market';
import type { Settings } from '@tieline/tables';
import { DEFAULT_MAX_LIMIT } from '../market/limits';

export interface Scenario {
  readonly name: string;
  readonly process: 'no-exchange' | 'market-based' | 'co-optimised';
  readonly settings: AllocationSettings;
}

const ascending = (values: readonly number[]) => unique(values).sort((a, b) => a - b);

/** No exchange comes first, since the others are measured against it. */
export function scenariosOf({ allocation, simulation }: Settings): Scenario[] {
  const ceiling = allocation.process === 'market-based' ? allocation.maxLimitPercent : DEFAULT_MAX_LIMIT;
  const unlimited = { ...allocation, limitPercent: 100, maxLimitPercent: 100, markUp: 0 };
  const marketBased = ascending(simulation.markUps ?? [allocation.markUp]).flatMap((markUp) =>
    ascending(simulation.limits).map((limitPercent): Scenario => ({
      name: `market-based ${limitPercent} %${markUp > 0 ? ` mark-up ${markUp}` : ''}`,
      process: 'market-based',
      settings: { ...allocation, limitPercent, maxLimitPercent: Math.max(limitPercent, ceiling), markUp },
    })),
  );
  return [
    { name: 'no exchange', process: 'no-exchange', settings: unlimited },
    ...marketBased,
    { name: 'co-optimised', process: 'co-optimised', settings: unlimited },
  ];
}
