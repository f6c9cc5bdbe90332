import { compareText } from '@tieline/market';
import { borderName, formatNumber } from '@tieline/report/charts';
import { TIMEFRAME_NAMES } from '../shell/words';
import type { DayResults } from './day-results';

export interface Flag {
  readonly mtu: string;
  readonly kind: 'Fallback' | 'Raised limit';
  readonly what: string;
  readonly cause: string;
}

const METHODS: Readonly<Partial<Record<string, string>>> = {
  initial: 'the initial parameters',
  spanning: 'spanning',
  default: 'default parameters',
  backup: 'the backup procedure',
  fallback: 'fallback capacities',
  'local-procurement': 'each zone procures its reserves locally',
  shortage: 'a shortage of reserves',
};

/** All that did not go as usual, in the order of the day. */
export function flagsOf(results: Pick<DayResults, 'fallbacks' | 'raisedLimits' | 'shortages'>): Flag[] {
  const unmetIn = (mtu: string) =>
    (results.shortages ?? [])
      .filter((row) => row.mtu === mtu)
      .map(({ zone, product, direction, mw }) => `${zone} lacks ${formatNumber(mw)} MW of ${product} ${direction}`)
      .join('; ');
  const fallbacks = results.fallbacks.map(({ mtu, timeframe, method, detail }): Flag => ({
    mtu,
    kind: 'Fallback',
    what: `${TIMEFRAME_NAMES[timeframe]}: ${METHODS[method] ?? method}`,
    cause: detail ?? ((method === 'shortage' && unmetIn(mtu)) || 'No cause is published'),
  }));
  const raised = (results.raisedLimits ?? []).map((row): Flag => ({
    mtu: row.mtu,
    kind: 'Raised limit',
    what: `${borderName(row)}: from ${row.defaultPercent} % to ${row.limitPercent} %`,
    cause: row.reason,
  }));
  return [...fallbacks, ...raised].sort((a, b) => compareText(a.mtu, b.mtu));
}
