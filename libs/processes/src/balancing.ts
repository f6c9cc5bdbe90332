import { balancingRam, committedFlows, extractAtcs, flowOn, netAllocated } from '@tieline/capacity';
import type { Extraction } from '@tieline/capacity';
import { InputError, netPositionsOf } from '@tieline/market';
import type { Mtu, Region } from '@tieline/market';
import {
  allocatedIntradayTable,
  allocatedTable,
  allocationsTable,
  borderValidationTable,
  cellError,
  constraintsTable,
  frmTable,
  remainingTable,
  tableOf,
} from '@tieline/tables';
import type { Row, Study, Table } from '@tieline/tables';
import { atcTables, ntcTableOf, ptdfThresholdsOf, statusOf } from './capacity-tables';
import { validateBorders } from './inputs/border-validation';
import { commitmentsOf, inRegion, stillCommitted } from './inputs/commitments';
import { givenDomainOf, regionOfOtherMtus } from './inputs/given-domain';
import type { GivenDomain } from './inputs/given-domain';
import { eachMtu } from './process';
import type { Process } from './process';
import { presolvedTable } from './updated-domain';
import type { UpdatedDomain } from './updated-domain';
import { alreadyAllocatedOf, regionTables } from './published-inputs';

/** The balancing FRM may not exceed the intraday one (Core balancing methodology, Art. 5(3)). */
function frmReleaseOf(intraday: Row<typeof constraintsTable>, balancing: Row<typeof frmTable> | undefined): number {
  if (!balancing) return 0;
  if (intraday.frm === null) throw cellError(balancing, 'id', `the domain gives no intraday frm for ${intraday.id}`);
  if (balancing.mw <= intraday.frm) return intraday.frm - balancing.mw;
  const reason = `${balancing.mw} MW for ${intraday.id} is above its intraday FRM of ${intraday.frm} MW`;
  throw cellError(balancing, 'mw', `${reason} (Core balancing methodology, Art. 5(3))`);
}

/** Art. 6. A domain that states `fallocated` needs no `allocatedIntraday` table. */
function updated(study: Study, mtu: Mtu, { rows, listed, ptdf: published }: GivenDomain): UpdatedDomain {
  const { region } = listed;
  const margins = new Map(study.rows(frmTable, mtu).map((row) => [row.id, row]));
  const ids = new Set(listed.ids);
  for (const { id, at } of margins.values())
    if (!ids.has(id)) study.warn(`"${id}" is missing from the domain in some MTU`, at);
  const committed = committedFlows(listed, commitmentsOf(study, mtu, region));
  const seen = netPositionsOf(region, inRegion(study, mtu, region, study.rows(allocatedIntradayTable, mtu)));
  const updatedRows = rows.map((row, place) => {
    const fallocated = study.has(allocatedIntradayTable) ? flowOn(listed, place, seen) : row.fallocated;
    // Once anything is allocated, Eq. 2 and 8 need the state at gate closure; zero would offer that capacity again.
    if (fallocated) study.require(allocatedTable);
    const now = stillCommitted(study, committed[place], row);
    const ram = balancingRam({ ...row, fallocated }, { ...now, frmRelease: frmReleaseOf(row, margins.get(row.id)) });
    return Object.assign({ ...row }, now, { ram, amr: 0, frm: margins.get(row.id)?.mw ?? row.frm });
  });
  return { region, rows: updatedRows, ptdf: listed.ptdf, published };
}

/** Art. 9(6) and 10: NTCs from the ATCs, and the TSOs' validation of both. */
function capacityTables(study: Study, mtu: Mtu, region: Region, { atcs, limiting }: Extraction): Table[] {
  const commitments = commitmentsOf(study, mtu, region);
  const allocated = netAllocated(commitments.allocated);
  const calculated = { atc: atcs, ntc: atcs.map((mw, border) => mw + allocated[border]) };
  const { atc, ntc, reductions } = validateBorders(study, mtu, { region, kind: 'balancing', allocated }, calculated);
  return [
    ...atcTables(mtu, region, { atcs: atc, limiting }),
    ntcTableOf(mtu, region, ntc),
    reductions,
    ...regionTables(mtu, region),
    alreadyAllocatedOf(mtu, region, commitments),
  ];
}

/** Art. 11: the capacities that remain after intraday gate closure. */
function fallbackTables(study: Study, mtu: Mtu): Table[] {
  const rows = study.rows(remainingTable, mtu);
  const region = regionOfOtherMtus(study, mtu, rows);
  if (!region) throw new InputError('the study needs a domain, or a remaining table to fall back on');
  const atcs = inRegion(study, mtu, region, rows).map((mw) => Math.max(0, mw));
  const cause = `there is no intraday domain${rows.length > 0 ? '' : ' and no remaining capacity, so the ATCs are zero'}`;
  return [
    tableOf(constraintsTable, []),
    ...capacityTables(study, mtu, region, { atcs, limiting: [] }),
    statusOf(study, mtu, 'fallback', cause),
  ];
}

/** The Core capacity calculation for the balancing timeframe. */
export const balancing: Process = (study, progress) => {
  const exchanges = [allocatedTable, allocatedIntradayTable, allocationsTable, remainingTable];
  const mtus = study.mtus([constraintsTable, ...exchanges, frmTable, borderValidationTable]);
  const tables = eachMtu('balancing', mtus, progress, (mtu) => {
    const given = givenDomainOf(study, mtu);
    if (!given) return fallbackTables(study, mtu);
    const { domain, table } = presolvedTable(study, mtu, updated(study, mtu, given));
    const extraction = extractAtcs(domain, { ptdfThresholds: ptdfThresholdsOf(study, mtu, domain) });
    return [table, ...capacityTables(study, mtu, domain.region, extraction), statusOf(study, mtu, 'calculated')];
  });
  return Promise.resolve(tables);
};
