import { ltaTable, ltnTable, tableOf } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import type { Random } from '../random';
import { HVDC_LINK } from '../zones';
import { CORE_INTERCONNECTIONS } from './region';

const LTA_PER_TIE_LINE = [110, 200] as const;
const LTA_OF_LINK = 300;
/** Most of Core's long-term rights are financial, and are never nominated. */
const NOMINATED = ['SI-HR', 'HU-HR', 'SK-HU'];
const NOMINATED_SHARE = [0.1, 0.4] as const;

const inTens = (mw: number) => 10 * Math.floor(mw / 10);

/** Long-term allocated capacities on every oriented border, and nominations on a few. */
export function longTermTables(random: Random): Table[] {
  const bothWays = (from: string, to: string, mw: () => number) => [
    { from, to, mw: inTens(mw()) },
    { from: to, to: from, mw: inTens(mw()) },
  ];
  const lta = [
    ...CORE_INTERCONNECTIONS.flatMap(({ from, to, tieLines }) =>
      bothWays(from, to, () => tieLines * random(...LTA_PER_TIE_LINE)),
    ),
    ...bothWays(HVDC_LINK.from, HVDC_LINK.to, () => LTA_OF_LINK),
  ];
  const ltn = lta
    .filter(({ from, to }) => NOMINATED.includes(`${from}-${to}`))
    .map((right) => ({ ...right, mw: inTens(right.mw * random(...NOMINATED_SHARE)) }));
  return [tableOf(ltaTable, lta), tableOf(ltnTable, ltn)];
}
