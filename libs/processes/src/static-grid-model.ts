import { megawattsPerAmpere } from '@tieline/capacity';
import { staticGridModelTable, tableOf } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import type { Network } from '@tieline/grid';
import { GRID_TABLES, Grids } from './inputs/grid';
import type { Process } from './process';

const MICROSIEMENS_PER_SIEMENS = 1e6;

/** The electrical parameters of a grid (Core day-ahead methodology, Art. 25(2)(f)). */
export function staticGridModelOf({ nodes, branches, baseMva }: Network): Table {
  const rows = branches.map(({ id, name, kind, from, to, r, x, b, ratio, shiftDeg, ratingMva }) => {
    const [first, second] = [nodes[from], nodes[to]];
    const baseOhms = (first.nominalKv * ratio) ** 2 / baseMva;
    return {
      id,
      name,
      kind,
      from: first.id,
      to: second.id,
      fromZone: first.zone,
      toZone: second.zone,
      fromKv: first.nominalKv || null,
      toKv: second.nominalKv || null,
      r: baseOhms > 0 ? r * baseOhms : null,
      x: baseOhms > 0 ? x * baseOhms : null,
      shiftDeg,
      b: baseOhms > 0 ? (b / baseOhms) * MICROSIEMENS_PER_SIEMENS : null,
      imax: ratingMva && first.nominalKv ? ratingMva / megawattsPerAmpere(first.nominalKv) : null,
    };
  });
  return tableOf(staticGridModelTable, rows);
}

/** That of the first MTU's grid. */
export const staticGridModel: Process = (study) => {
  const { network } = new Grids(study).at(study.mtus(GRID_TABLES)[0]);
  if (network.nodes.some(({ nominalKv }) => nominalKv === 0))
    study.warn('some nodes have no nominal voltage, so their branches have no figures in ohm');
  return Promise.resolve([staticGridModelOf(network)]);
};
