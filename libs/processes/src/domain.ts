import { checkPosition, extractAtcs } from '@tieline/capacity';
import { findHub, listNames } from '@tieline/market';
import type { Mtu, NetPositions, Region } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import { constraintsTable, netPositionsTable, positionsTable, tableOf } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { atcTableOf, limitTables, presolveListed } from './capacity-tables';
import { requireGivenDomain } from './inputs/given-domain';
import { ltaDomainOf } from './inputs/long-term';
import { hubOfRow } from './inputs/region';
import { eachMtu } from './process';
import type { Process } from './process';

/** The analysis does not depend on an MTU's length, so a download of quarter hours needs no setting. */
const SHORTEST_MTU_MINUTES = 15;

function netPositionsAt(study: Study, mtu: Mtu, region: Region): NetPositions | undefined {
  const rows = study.rows(netPositionsTable, mtu);
  if (rows.length === 0) return undefined;
  const positions = new Float64Array(region.hubs.length);
  for (const row of rows) if (row.mw !== 0) positions[hubOfRow(region, row, 'zone')] = row.mw;
  const given = rows.map(({ zone }) => findHub(region, zone));
  const missing = region.hubs.filter((_, hub) => !given.includes(hub)).map(({ code }) => code);
  if (missing.length > 0)
    study.warn(`no net position for ${listNames(missing)}; taken as zero`, { file: rows[0].at.file });
  return positions;
}

/** Analyses a given flow-based domain, such as a JAO download. */
export const domain: Process = async (study, progress) => {
  study.require(constraintsTable);
  const solver = await loadSolver();
  const mtus = study.mtus([constraintsTable], SHORTEST_MTU_MINUTES);
  return eachMtu('domain', mtus, progress, (mtu) => {
    const given = requireGivenDomain(study, mtu);
    const { region } = given.domain;
    const { presolved, isPresolved } = presolveListed(given.domain, given.constraining);
    const capacity = { region, flowBased: presolved, lta: ltaDomainOf(study, mtu, region) };
    const rows = given.rows.map((row, place) => ({ ...row, mtu, presolved: isPresolved(place) }));
    const positions = netPositionsAt(study, mtu, region);
    const checks = positions ? [{ mtu, ...checkPosition(positions, given.domain, capacity, solver) }] : [];
    return [
      tableOf(constraintsTable, rows, given.ptdf),
      ...limitTables(mtu, capacity, solver),
      atcTableOf(mtu, region, extractAtcs(given.domain, { ptdfThreshold: study.settings.ptdfThreshold })),
      ...(study.has(netPositionsTable) ? [tableOf(positionsTable, checks)] : []),
    ];
  });
};
