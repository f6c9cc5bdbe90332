import { readMatpower } from '@tieline/formats';
import { defaultSlackRule, withOpenBranches } from '@tieline/grid';
import type { Network, SlackRule } from '@tieline/grid';
import { InputError } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import { cellError, gridsTable, nodeZonesTable, openFile, outagesTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';

const GRID_EXTENSIONS = ['m', 'uct', 'ucte'];

/** The tables that make a study's grid differ from MTU to MTU. */
export const GRID_TABLES = [gridsTable, outagesTable, nodeZonesTable];

type RowNaming<Column extends string> = Record<Column, string> & { readonly at: Place };

/** Finds a grid's elements under the names that a study's tables give them. */
export class GridNames {
  private readonly nodes: Map<string, number>;
  private readonly branches: Map<string, number>;

  constructor(readonly network: Network) {
    [this.nodes, this.branches] = [network.nodes, network.branches].map(
      (elements) => new Map(elements.map(({ id }, place) => [id, place])),
    );
  }

  node<Column extends string>(row: RowNaming<Column>, column: Column): number {
    return this.find(this.nodes, 'node', row, column);
  }

  branch<Column extends string>(row: RowNaming<Column>, column: Column): number {
    return this.find(this.branches, 'branch', row, column);
  }

  private find<Column extends string>(
    places: Map<string, number>,
    kind: string,
    row: RowNaming<Column>,
    column: Column,
  ) {
    const place = places.get(row[column]);
    if (place === undefined) throw cellError(row, column, `${this.network.source} has no ${kind} "${row[column]}"`);
    return place;
  }
}

/** The grid of one MTU, after its outages and with the study's zones. */
export interface MtuGrid {
  readonly network: Network;
  readonly names: GridNames;
  readonly slackRule: SlackRule;
}

export function hasGrid(study: Study): boolean {
  return study.has(gridsTable) || study.fileName('grid', GRID_EXTENSIONS) !== undefined;
}

/** A study's grid models. The last file stays parsed, since the next MTU mostly has the same. */
export class Grids {
  private last: GridNames | undefined;

  constructor(private readonly study: Study) {
    if (!hasGrid(study)) throw new InputError('the study has no grid.m and no grids table');
  }

  at(mtu: Mtu): MtuGrid {
    const { study } = this;
    const names = this.read(mtu);
    const nodes = [...names.network.nodes];
    for (const row of study.rows(nodeZonesTable, mtu)) {
      const node = names.node(row, 'node');
      nodes[node] = { ...nodes[node], zone: row.zone };
    }
    const outages = study.rows(outagesTable, mtu).map((row) => names.branch(row, 'element'));
    const network = withOpenBranches({ ...names.network, nodes }, outages);
    return { network, names, slackRule: study.settings.slack ?? defaultSlackRule(network) };
  }

  private read(mtu: Mtu): GridNames {
    const { study } = this;
    const name = study.has(gridsTable)
      ? study.rows(gridsTable, mtu).at(0)?.file
      : study.fileName('grid', GRID_EXTENSIONS);
    if (name === undefined) throw new InputError('the grids table names no file');
    if (this.last?.network.source !== name) this.last = new GridNames(readMatpower(openFile(study.files, name)));
    return this.last;
  }
}
