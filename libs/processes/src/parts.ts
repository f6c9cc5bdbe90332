import { InputError } from '@tieline/market';
import type { Study, TableDefinition } from '@tieline/tables';
import { DAY_AHEAD_PART } from './day-ahead/day-ahead';
import { INTRADAY_PART } from './intraday';
import { ALLOCATE_PART } from './market/allocate';
import { COUPLE_PART } from './market/couple';
import { NTC_PART } from './ntc/ntc';
import { REMEDIAL_ACTIONS_PART } from './remedial-actions/remedial-actions';
import { faultOf } from './spread';
import type { Part, Share, ShareResult } from './spread';

const PARTS: readonly Part[] = [
  DAY_AHEAD_PART,
  INTRADAY_PART,
  NTC_PART,
  REMEDIAL_ACTIONS_PART,
  ALLOCATE_PART,
  COUPLE_PART,
];

export function passedOnBy({ part }: Share): readonly TableDefinition[] {
  return PARTS.find(({ name }) => name === part)?.passesOn ?? [];
}

/** One share of a process. Keep the study between shares, so that its files are read once. */
export async function calculateShare(study: Study, { part: name, mtus }: Share): Promise<ShareResult> {
  const part = PARTS.find((known) => known.name === name);
  if (!part) throw new Error(`there is no part "${name}"`);
  const warnings = new Set<string>();
  try {
    const result = await study.divertingWarnings(
      (warning) => warnings.add(warning),
      () => part.calculate(study, mtus),
    );
    return { ...result, warnings: [...warnings] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { tables: [], warnings: [...warnings], fault: faultOf(error) };
  }
}
