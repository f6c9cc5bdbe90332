import type { Branch, GridNode, Network } from '@tieline/grid';
import { groupBy, InputError, sumOf } from '@tieline/market';
import { readCaseData } from './matpower-matrices';
import type { CaseData } from './matpower-matrices';
import type { SourceFile } from './text';

/** MATPOWER's column names, by their place from 1. */
const BUS = { number: 1, type: 2, Pd: 3, Qd: 4, Gs: 5, Bs: 6, Vm: 8, Va: 9, baseKV: 10, zone: 11 };
const GEN = { bus: 1, Pg: 2, Qg: 3, Qmax: 4, Qmin: 5, Vg: 6, status: 8, Pmax: 9, Pmin: 10 };
const BRANCH = { from: 1, to: 2, r: 3, x: 4, b: 5, rateA: 6, ratio: 9, angle: 10, status: 11 };
const MAY_BE_INFINITE = ['Qmax', 'Qmin', 'Pmax', 'Pmin', 'rateA'];
const [PQ, PV, SLACK, ISOLATED] = [1, 2, 3, 4];

type NamedRow<Layout> = Record<keyof Layout, number> & {
  fault(column: keyof Layout & string, reason: string): InputError;
};

function namedRows<Layout extends Record<string, number>>(data: CaseData, name: string, layout: Layout, file: string) {
  const rows = data.matrices.get(name);
  if (!rows) throw new InputError(`there is no mpc.${name}: this is no MATPOWER case, or it is cut short`, { file });
  const columns = Object.entries(layout);
  return rows.map(({ line, cells }) => {
    const fault = (column: string, reason: string) => new InputError(reason, { file, line, column });
    const row: Record<string, unknown> = { fault };
    for (const [column, place] of columns) {
      if (place > cells.length) throw fault(column, `a row of mpc.${name} needs this, as number ${place}`);
      const value = (row[column] = cells[place - 1]);
      if (!Number.isFinite(value) && !MAY_BE_INFINITE.includes(column)) throw fault(column, 'this must be finite');
    }
    return row as NamedRow<Layout>;
  });
}

function nodeOf(bus: NamedRow<typeof BUS>, generators: readonly NamedRow<typeof GEN>[], name: string | null): GridNode {
  if (![PQ, PV, SLACK, ISOLATED].includes(bus.type)) throw bus.fault('type', `${bus.type} is not 1, 2, 3 or 4`);
  const kind = bus.type === SLACK ? 'slack' : bus.type === PV && generators.length > 0 ? 'pv' : 'pq';
  const total = (column: keyof typeof GEN) => sumOf(generators, (generator) => generator[column]);
  return {
    id: String(bus.number),
    name,
    zone: String(bus.zone),
    nominalKv: bus.baseKV,
    kind,
    generationMw: total('Pg'),
    generationMvar: total('Qg'),
    minMw: total('Pmin'),
    maxMw: total('Pmax'),
    minMvar: total('Qmin'),
    maxMvar: total('Qmax'),
    loadMw: bus.Pd,
    loadMvar: bus.Qd,
    shuntMw: bus.Gs,
    shuntMvar: bus.Bs,
    voltagePu: kind === 'pq' ? bus.Vm : (generators.at(-1)?.Vg ?? bus.Vm),
    angleDeg: bus.Va,
  };
}

/** Reads a MATPOWER case. A node's id is its bus number, and a branch's its row from 1. */
export function readMatpower(source: SourceFile): Network {
  const file = source.name;
  const data = readCaseData(source);
  const buses = namedRows(data, 'bus', BUS, file);
  if (buses.length === 0) throw new InputError('mpc.bus is empty', { file });
  if (data.baseMva === undefined) throw new InputError('there is no mpc.baseMVA', { file });

  const places = new Map<number, number>();
  buses.forEach((bus, place) => {
    if (places.has(bus.number)) throw bus.fault('number', `bus ${bus.number} is given twice`);
    places.set(bus.number, place);
  });
  const placeOf = <Column extends string>(row: NamedRow<Record<Column, number>>, column: Column) => {
    const place = places.get(row[column]);
    if (place === undefined) throw row.fault(column, `bus ${row[column]} is not in mpc.bus`);
    return place;
  };

  const running = namedRows(data, 'gen', GEN, file).filter(({ status }) => status > 0);
  const generatorsAt = groupBy(running, (generator) => placeOf(generator, 'bus'));
  const branches = namedRows(data, 'branch', BRANCH, file).map((row, index): Branch => {
    const [from, to] = [placeOf(row, 'from'), placeOf(row, 'to')];
    const closed = row.status > 0 && buses[from].type !== ISOLATED && buses[to].type !== ISOLATED;
    if (closed && row.x === 0 && (row.r !== 0 || row.angle !== 0)) throw row.fault('x', 'the reactance is zero');
    return {
      id: String(index + 1),
      name: null,
      from,
      to,
      kind: row.x === 0 ? 'coupler' : row.ratio !== 0 || row.angle !== 0 ? 'transformer' : 'line',
      closed,
      r: row.r,
      x: row.x,
      g: 0,
      b: row.b,
      ratio: row.ratio || 1,
      shiftDeg: row.angle,
      ratingMva: row.rateA > 0 && row.rateA < Infinity ? row.rateA : null,
    };
  });
  const names = data.busNames.length === buses.length ? data.busNames : [];
  const nodes = buses.map((bus, place) => nodeOf(bus, generatorsAt.get(place) ?? [], names.at(place) ?? null));
  return { source: file, baseMva: data.baseMva, nodes, branches };
}
