import type { Exchange, ZonalModel } from '@tieline/capacity';
import { programmedExchanges } from '@tieline/formats';
import { listNames, UNDATED } from '@tieline/market';
import type { Mtu, Region } from '@tieline/market';
import { referenceExchangesTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { checkZone } from './border-rows';
import { areaCodesOf, referenceProgrammesOf } from './documents';

/** Grid models are balanced to the reference programme to within a few MW. */
const PROGRAMME_TOLERANCE_MW = 5;

/** Those of the table, else of the reference programme. Undefined where the grid's own flows stand for them. */
export function referenceExchangesOf(study: Study, mtu: Mtu, known: readonly string[]): Exchange[] | undefined {
  const rows = study.rows(referenceExchangesTable, mtu);
  for (const row of rows) for (const column of ['from', 'to'] as const) checkZone(row, column, known);
  const programme = referenceProgrammesOf(study).at(0);
  if (rows.length > 0 || !programme) return rows.length > 0 ? rows : undefined;

  const codeOf = areaCodesOf(study, mtu);
  const exchanges = mtu === UNDATED ? undefined : programmedExchanges(programme, mtu);
  if (!exchanges) study.warn(`the reference programme does not cover ${mtu}, so the grid's own exchanges are used`);
  return exchanges?.map(({ from, to, mw, at }) => {
    const unknown = [from, to].map(codeOf).filter((zone) => !known.includes(zone));
    if (mw !== 0 && unknown.length === 1)
      study.warn(`${unknown[0]} has no GSK and no node, so its side of this exchange stays in the flows`, at);
    return { from: codeOf(from), to: codeOf(to), mw };
  });
}

/** The programme states the net positions (Core day-ahead methodology, Art. 17(3)), so it holds even where the grid differs. */
export function warnOfOtherBalance(
  study: Study,
  mtu: Mtu,
  region: Region,
  { positions, positionsInGrid }: ZonalModel,
): void {
  const differing = region.hubs.flatMap(({ code, kind }) => {
    const [stated, inGrid] = [positions, positionsInGrid].map(({ total }) => total.get(code) ?? 0);
    const differs = kind === 'bidding' && Math.abs(stated - inGrid) > PROGRAMME_TOLERANCE_MW;
    return differs ? [`${code} (${stated.toFixed(0)} MW, against ${inGrid.toFixed(0)})`] : [];
  });
  if (differing.length > 0)
    study.warn(`in ${mtu} the reference exchanges hold, though the grid's balance differs for ${listNames(differing)}`);
}
