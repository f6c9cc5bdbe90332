import { auditRow, checkPosition, extractAtcs, hasRamBreakdown, maxZoneToZonePtdfIn, ptdfRow } from '@tieline/capacity';
import type { CrossZonalCapacity, FlowBasedDomain } from '@tieline/capacity';
import { unique } from '@tieline/market';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import {
  auditTable,
  constraintsTable,
  ltaDomainTable,
  netPositionsTable,
  positionsTable,
  tableOf,
} from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { atcTables, limitTables, presolveListed, ptdfThresholdsOf } from './capacity-tables';
import { defaultParametersOf, givenDomainOf, netPositionsAt, refuseNoRows } from './inputs/given-domain';
import type { GivenDomain } from './inputs/given-domain';
import { ltaDomainOf } from './inputs/long-term';
import { eachMtu } from './process';
import type { Process } from './process';

/** The analysis does not depend on an MTU's length, so a download of quarter hours needs no setting. */
export const SHORTEST_MTU_MINUTES = 15;

interface Analysis {
  readonly tables: readonly Table[];
  readonly capacity: CrossZonalCapacity;
  readonly allRows?: FlowBasedDomain;
}

/** Where a file has the RAM breakdown: the rows that do not add up, and those below their minimum RAM. */
function auditTables(mtu: Mtu, { rows, listed }: GivenDomain): Table[] {
  if (!rows.some(hasRamBreakdown)) return [];
  const maxZoneToZonePtdf = maxZoneToZonePtdfIn(listed.region);
  const findings = rows.flatMap((row, place) =>
    auditRow(row, maxZoneToZonePtdf(ptdfRow(listed, place))).map((finding) => ({ mtu, id: row.id, ...finding })),
  );
  return [tableOf(auditTable, findings)];
}

function ofRows(study: Study, mtu: Mtu, given: GivenDomain): Analysis {
  const { domain: allRows } = given;
  const { region } = allRows;
  const { presolved, isPresolved } = presolveListed(allRows, given.constraining);
  const rows = given.rows.map((row, place) => Object.assign({ ...row }, { mtu, presolved: isPresolved(place) }));
  const extraction = extractAtcs(allRows, { ptdfThresholds: ptdfThresholdsOf(study, mtu, allRows) });
  return {
    tables: [
      tableOf(constraintsTable, rows, given.ptdf),
      ...atcTables(mtu, region, extraction),
      ...auditTables(mtu, given),
    ],
    capacity: { region, flowBased: presolved, lta: ltaDomainOf(study, mtu, region) },
    allRows,
  };
}

function ofDefaultParameters(mtu: Mtu, capacity: { region: Region; lta: BorderValues }): Analysis {
  return { tables: atcTables(mtu, capacity.region, { atcs: capacity.lta, limiting: [] }), capacity };
}

/** An hourly domain would pass over three of four quarter hours unnoticed. */
function warnOfUncheckedOutcomes(study: Study, mtus: readonly Mtu[]): void {
  if (study.settings.mtus || study.settings.day) return;
  const checked = new Set(mtus);
  const rows = study.allRows(netPositionsTable).filter(({ mtu }) => mtu !== null && !checked.has(mtu));
  if (rows.length === 0) return;
  const others = unique(rows.map(({ mtu }) => mtu)).length - 1;
  const which = `${rows[0].mtu}${others > 0 ? ` and ${others} more` : ''}`;
  study.warn(`the domain does not name the MTU ${which}, so these net positions are not checked`, rows[0].at);
}

/** Analyses a given flow-based domain, such as a JAO download. */
export const domain: Process = async (study, progress) => {
  study.require(constraintsTable);
  const solver = await loadSolver();
  const mtus = study.mtus([constraintsTable, ltaDomainTable], { minutes: SHORTEST_MTU_MINUTES });
  warnOfUncheckedOutcomes(study, mtus);
  return eachMtu('domain', mtus, progress, (mtu) => {
    const given = givenDomainOf(study, mtu);
    const defaults = given ? undefined : defaultParametersOf(study, mtu);
    const { tables, capacity, allRows } = defaults
      ? ofDefaultParameters(mtu, defaults)
      : ofRows(study, mtu, given ?? refuseNoRows(study));
    const positions = netPositionsAt(study, mtu, capacity.region);
    const checks = positions ? [{ mtu, ...checkPosition(positions, allRows, capacity, solver) }] : [];
    return [
      ...tables,
      ...limitTables(mtu, capacity, solver),
      ...(study.has(netPositionsTable) ? [tableOf(positionsTable, checks)] : []),
    ];
  });
};
