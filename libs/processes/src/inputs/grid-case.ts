import type { ExternalConstraint, GridCase } from '@tieline/capacity';
import type { Gsk, Network } from '@tieline/grid';
import { didYouMean, groupBy, InputError, unique } from '@tieline/market';
import type { Border, Mtu, Region } from '@tieline/market';
import {
  bordersTable,
  cellError,
  cnecsTable,
  contingenciesTable,
  externalConstraintsTable,
  gskTable,
  ltaTable,
  referenceExchangesTable,
  zonesTable,
} from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { cnecsOf } from './cnecs';
import type { StudyCnec } from './cnecs';
import { GRID_TABLES } from './grid';
import type { MtuGrid } from './grid';
import { flowBasedRegionOf, hubOfRow, hubsOf } from './region';

/** The tables that a flow-based calculation from a grid reads. */
export const GRID_CASE_TABLES = [
  ...GRID_TABLES,
  ...[zonesTable, bordersTable, cnecsTable, contingenciesTable, gskTable],
  ...[referenceExchangesTable, externalConstraintsTable],
];

export interface StudyExternalConstraint extends ExternalConstraint {
  readonly tso: string | null;
}

export interface StudyGridCase extends GridCase {
  readonly cnecs: readonly StudyCnec[];
  readonly externalConstraints: readonly StudyExternalConstraint[];
}

function gridZonesOf({ nodes }: Network): string[] {
  return unique(nodes.map(({ zone }) => zone))
    .filter((zone) => zone !== null)
    .sort();
}

function tieLinesOf({ nodes, branches }: Network): Border[] {
  return branches.flatMap((branch) => {
    const [from, to] = [nodes[branch.from].zone, nodes[branch.to].zone];
    return from !== null && to !== null && from !== to ? [{ from, to }] : [];
  });
}

function gsksOf(study: Study, mtu: Mtu, { names }: MtuGrid, known: readonly string[]): Map<string, Gsk> {
  const gsks = new Map<string, Gsk>();
  for (const [zone, rows] of groupBy(study.rows(gskTable, mtu), (row) => row.zone)) {
    const [first] = rows;
    if (!known.includes(zone)) {
      throw cellError(first, 'zone', `"${zone}" is no zone of the grid or the zones table${didYouMean(zone, known)}`);
    }
    const shares = rows.map((row) => [names.node(row, 'node'), row.share] as const).filter(([, share]) => share > 0);
    if (shares.length === 0) throw cellError(first, 'share', `all shares of ${zone} are zero`);
    gsks.set(zone, new Map(shares));
  }
  return gsks;
}

function externalConstraintsOf(study: Study, mtu: Mtu, region: Region): StudyExternalConstraint[] {
  return study.rows(externalConstraintsTable, mtu).map((row) => {
    const { zone, direction, mw, tso } = row;
    return { id: `${zone}-${direction}`, hub: hubOfRow(region, row, 'zone'), direction, mw, tso };
  });
}

export function gridCaseOf(study: Study, mtu: Mtu, grid: MtuGrid): StudyGridCase {
  const { network, slackRule } = grid;
  const gridZones = gridZonesOf(network);
  const keyed = study.rows(gskTable, mtu).map(({ zone }) => zone);
  const virtualHubs = hubsOf(study, mtu, keyed).filter(({ kind }) => kind !== 'bidding');
  const hubs = hubsOf(study, mtu, [...gridZones, ...virtualHubs.map(({ code }) => code)]);
  const region = flowBasedRegionOf(study, mtu, hubs, [...tieLinesOf(network), ...study.rows(ltaTable, mtu)]);
  const known = [...gridZones, ...hubs.map(({ code }) => code), ...study.rows(zonesTable, mtu).map(({ zone }) => zone)];

  const exchanges = study.rows(referenceExchangesTable, mtu);
  for (const row of exchanges) {
    for (const column of (['from', 'to'] as const).filter((end) => !known.includes(row[end]))) {
      throw cellError(
        row,
        column,
        `"${row[column]}" is no zone of the grid or the zones table${didYouMean(row[column], known)}`,
      );
    }
  }
  const cnecs = cnecsOf(study, mtu, grid);
  if (cnecs.length === 0) throw new InputError('there is no CNEC');
  return {
    network,
    region,
    slackRule,
    gsks: gsksOf(study, mtu, grid, known),
    cnecs,
    referenceExchanges: exchanges.length > 0 ? exchanges : undefined,
    externalConstraints: externalConstraintsOf(study, mtu, region),
  };
}
