import { decodeText, readMatpower, readUcte } from '@tieline/formats';
import { defaultSlackRule, withOpenBranches } from '@tieline/grid';
import type { GridNode, Network, SlackRule } from '@tieline/grid';
import { CORE_ZONE_OF_COUNTRY, InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import {
  GRID_EXTENSIONS,
  gridsTable,
  initialSettingsTable,
  nodeZonesTable,
  openFile,
  outagesTable,
  phaseShiftersTable,
  zonesTable,
} from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { withGivenActions, withPhaseShifters } from './actions/settings';
import { GridNames } from './grid-names';

/** The tables that make a study's grid differ from MTU to MTU. */
export const GRID_TABLES = [gridsTable, outagesTable, nodeZonesTable, phaseShiftersTable, initialSettingsTable];

/** An input that one MTU lacks. Where the methodology has a fallback, the day goes on. */
export class MissingInputError extends InputError {}

/** The grid of one MTU, after its outages and with the study's zones. */
export interface MtuGrid {
  readonly network: Network;
  /** Before its outages. MTUs that differ in nothing else have the very same object. */
  readonly intact: Network;
  readonly names: GridNames;
  readonly outages: readonly number[];
  readonly slackRule: SlackRule;
}

export function hasGrid(study: Study): boolean {
  return study.has(gridsTable) || study.fileName('grid', GRID_EXTENSIONS) !== undefined;
}

export function readGrid(study: Study, name: string): Network {
  const file = openFile(study.files, name);
  const isMatpower = /\.m(\.gz)?$/i.test(name) || (!/\.ucte?(\.gz)?$/i.test(name) && decodeText(file).includes('mpc.'));
  return isMatpower
    ? readMatpower(file)
    : readUcte(file, { coreVoltages: study.settings.coreVoltages, warn: study.warn });
}

/** Luxembourg trades as part of DE, unless the study makes it a zone. */
function inBiddingZones(study: Study, mtu: Mtu, nodes: readonly GridNode[]): GridNode[] {
  const listed = study.rows(zonesTable, mtu).map(({ zone }) => zone);
  const merged = new Map(
    [...CORE_ZONE_OF_COUNTRY].filter(
      ([country, zone]) => !listed.includes(country) && nodes.some((node) => node.zone === zone),
    ),
  );
  return nodes.map((node) => {
    const zone = merged.get(node.zone ?? '');
    return zone ? { ...node, zone } : node;
  });
}

function intactGridOf(study: Study, mtu: Mtu, names: GridNames): Network {
  const nodes = inBiddingZones(study, mtu, names.network.nodes);
  for (const row of study.rows(nodeZonesTable, mtu)) {
    const node = names.node(row, 'node');
    nodes[node] = { ...nodes[node], zone: row.zone };
  }
  const forecast = withPhaseShifters(study, mtu, { ...names.network, nodes }, names);
  // Core day-ahead methodology, Art. 16(2).
  return withGivenActions(forecast, study.rows(initialSettingsTable, mtu), names);
}

/** A study's grid models. The last file stays parsed, since the next MTU mostly has the same. */
export class Grids {
  private last: GridNames | undefined;
  private lastIntact: Network | undefined;

  constructor(private readonly study: Study) {
    if (!hasGrid(study)) throw new InputError('the study has no grid.uct, no grid.m and no grids table');
  }

  /** For a study with the same files and other rows. */
  on(study: Study): Grids {
    return Object.assign(new Grids(study), { last: this.last });
  }

  get differsByMtu(): boolean {
    return this.study.has(gridsTable);
  }

  at(mtu: Mtu): MtuGrid {
    const { study } = this;
    const name = this.fileOf(mtu);
    if (name === undefined) throw new MissingInputError('the grids table names no file');
    if (this.last?.network.source !== name) this.last = new GridNames(readGrid(study, name));
    const names = this.last;
    const isAlike = study.isUndated([zonesTable, nodeZonesTable, phaseShiftersTable, initialSettingsTable]);
    const intact = isAlike && this.lastIntact?.source === name ? this.lastIntact : intactGridOf(study, mtu, names);
    this.lastIntact = intact;
    const outages = study.rows(outagesTable, mtu).map((row) => names.branch(row, 'element'));
    // No setting brings back a branch that is out of service.
    const network = withOpenBranches(intact, outages);
    return { network, intact, names, outages, slackRule: study.settings.slack ?? defaultSlackRule(network) };
  }

  /** Calculates on the MTU's grid. A missing or broken grid comes back as the error, for a fallback to take over. */
  attempt<Result>(mtu: Mtu, calculate: (grid: MtuGrid) => Result): Result | InputError {
    const file = this.fileOf(mtu);
    try {
      return calculate(this.at(mtu));
    } catch (error) {
      if (error instanceof MissingInputError || (error instanceof InputError && file && error.place?.file === file))
        return error;
      throw error;
    }
  }

  private fileOf(mtu: Mtu): string | undefined {
    const { study } = this;
    return study.has(gridsTable) ? study.rows(gridsTable, mtu).at(0)?.file : study.fileName('grid', GRID_EXTENSIONS);
  }
}
