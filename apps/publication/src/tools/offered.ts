// One MTU's published tables, as the capacity library takes them.
import { largestFlows, withRows } from '@tieline/capacity';
import type { CrossZonalCapacity, FlowBasedDomain } from '@tieline/capacity';
import { createRegion, findBorder, range } from '@tieline/market';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import { Refusal } from '@tieline/platform';
import * as tables from '@tieline/tables';
import type { Table } from '@tieline/tables';
import type { Edition } from '../edition';

type BorderRow = { readonly from: string; readonly to: string; readonly mw: number | null };

export interface Offered extends CrossZonalCapacity {
  /** Without a flow-based domain, `lta` holds the NTCs, the ATCs or the default parameters. */
  readonly atcs?: BorderValues;
}

/** An empty capacity has no bound. Borders that lead out of the region are left out. */
export function valuesOf(region: Region, rows: readonly BorderRow[]): BorderValues | undefined {
  if (rows.length === 0) return undefined;
  const values = new Float64Array(region.borders.length);
  for (const { from, to, mw } of rows) {
    const border = findBorder(region, from, to);
    if (border >= 0) values[border] += mw ?? Infinity;
  }
  return values;
}

async function regionIn(edition: Edition, mtu: Mtu): Promise<Region> {
  const hubs = (await edition.rows(tables.regionHubsTable, mtu)).map(({ zone, kind }) => ({ code: zone, kind }));
  if (hubs.length === 0) throw new Refusal('NOT_FOUND', `the results of ${mtu} do not describe their region`);
  return createRegion(hubs, await edition.rows(tables.regionBordersTable, mtu));
}

function domainOf(region: Region, { length, columns, ptdf }: Table): FlowBasedDomain | undefined {
  if (!ptdf || length === 0) return undefined;
  const [rows, codes] = [range(length), region.hubs.map(({ code }) => code)];
  const listed = {
    region,
    ids: columns.id as readonly string[],
    ram: columns.ram as Float64Array,
    ptdf: tables.selectPtdf(ptdf, rows, codes).values.map((factor) => factor || 0),
  };
  return withRows(
    listed,
    rows.filter((row) => columns.cnec?.[row] !== false),
  );
}

/** The presolved rows. A domain that earlier markets have left empty has none, and then all rows count. */
async function rowsIn(edition: Edition, mtu: Mtu): Promise<Table> {
  if (edition.publication.part === 'pre-final') return edition.table(tables.constraintsBeforeNominationsTable, mtu);
  const presolved = await edition.table(tables.constraintsTable, mtu, 'presolved');
  return presolved.length > 0 ? presolved : edition.table(tables.constraintsTable, mtu);
}

export async function offeredIn(edition: Edition, mtu: Mtu): Promise<Offered> {
  const { part } = edition.publication;
  const region = await regionIn(edition, mtu);
  const flowBased = domainOf(region, await rowsIn(edition, mtu));
  const atcs = valuesOf(region, await edition.rows(tables.atcTable, mtu));
  const isLater = part === 'intraday' || part === 'balancing';
  if (isLater) return { region, flowBased, atcs, lta: flowBased ? undefined : atcs?.map((mw) => Math.max(0, mw)) };
  const ofLta = part === 'pre-final' ? tables.ltaDomainBeforeNominationsTable : tables.ltaDomainTable;
  const rows = part === 'ntc' ? await edition.rows(tables.ntcTable, mtu) : await edition.rows(ofLta, mtu);
  return { region, flowBased, atcs, lta: valuesOf(region, rows) };
}

/**
 * What is left for energy. The presolved rows still suffice: a redundant row is a sum of others, and loses at most
 * the sum of what they lose.
 */
export function lessAllocated({ region, flowBased, lta, atcs }: Offered, allocated: BorderValues): Offered {
  const taken = flowBased ? largestFlows(flowBased, allocated) : [];
  const less = (values?: BorderValues) => values?.map((mw, border) => Math.max(0, mw - allocated[border]));
  return {
    region,
    flowBased: flowBased && { ...flowBased, ram: flowBased.ram.map((ram, row) => ram - taken[row]) },
    lta: less(lta),
    atcs: less(atcs),
  };
}
