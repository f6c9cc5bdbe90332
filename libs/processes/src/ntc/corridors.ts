import { defaultGsk } from '@tieline/capacity';
import type { Corridor, ShiftedZone, TtcDirection } from '@tieline/capacity';
import {
  createRegion,
  didYouMean,
  groupBy,
  InputError,
  SEE_RELIABILITY_MARGINS,
  sumOf,
  TTC_DIRECTIONS,
  unique,
} from '@tieline/market';
import type { Mtu, Place, Region } from '@tieline/market';
import {
  cellError,
  corridorsTable,
  gskStrategiesTable,
  gskTable,
  reliabilityMarginsTable,
  splittingFactorsTable,
} from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import { checkZone } from '../inputs/border-rows';
import type { MtuGrid } from '../inputs/grid';
import { gsksOf } from '../inputs/shift-keys';

type CorridorRow = Row<typeof corridorsTable>;

/** Three shares of 0.333 are meant to be whole. */
const SHARE_TOLERANCE = 0.0015;

export interface SplitBorder extends Row<typeof splittingFactorsTable> {
  readonly direction: TtcDirection;
}

/** An NTC region as its tables describe it, whatever the grid. */
export interface NtcRegion {
  readonly region: Region;
  readonly corridors: ReadonlyMap<string, readonly CorridorRow[]>;
  readonly borders: readonly SplitBorder[];
  readonly margins: readonly { corridor: string; direction: TtcDirection; mw: number }[];
}

function checkCorridor(rows: readonly CorridorRow[]): void {
  const [first] = rows;
  for (const row of rows) {
    if (row.zone !== first.zone) throw cellError(row, 'zone', `${row.corridor} is the corridor of ${first.zone}`);
    if (row.neighbour === row.zone) throw cellError(row, 'neighbour', `${row.zone} is not its own neighbour`);
  }
  const total = sumOf(rows, ({ share }) => share);
  if (Math.abs(total - 1) > SHARE_TOLERANCE) {
    throw cellError(first, 'share', `the shares of ${first.corridor} sum to ${Number(total.toFixed(6))}, not to 1`);
  }
}

function rowsOfCorridor(
  corridors: NtcRegion['corridors'],
  row: { corridor: string; at: Place },
): readonly CorridorRow[] {
  const rows = corridors.get(row.corridor);
  if (rows) return rows;
  throw cellError(
    row,
    'corridor',
    `there is no corridor "${row.corridor}"${didYouMean(row.corridor, corridors.keys())}`,
  );
}

function splitBordersOf(study: Study, mtu: Mtu, corridors: NtcRegion['corridors']): SplitBorder[] {
  const borders = study.rows(splittingFactorsTable, mtu).map((row): SplitBorder => {
    const rows = rowsOfCorridor(corridors, row);
    const direction = row.to === rows[0].zone ? 'import' : 'export';
    const [own, other] = direction === 'import' ? [row.to, row.from] : [row.from, row.to];
    if (own === rows[0].zone && rows.some(({ neighbour }) => neighbour === other)) return { ...row, direction };
    throw cellError(row, 'to', `${row.from} to ${row.to} is no border of the corridor ${row.corridor}`);
  });
  for (const own of groupBy(borders, ({ corridor, direction }) => `${corridor} ${direction}`).values()) {
    if (sumOf(own, ({ factor }) => factor) <= 1 + SHARE_TOLERANCE) continue;
    throw cellError(own[0], 'factor', `the ${own[0].direction} factors of ${own[0].corridor} sum to more than 1`);
  }
  return borders;
}

function marginsOf(study: Study, mtu: Mtu, corridors: NtcRegion['corridors']): NtcRegion['margins'] {
  const given = study.rows(reliabilityMarginsTable, mtu);
  for (const row of given) rowsOfCorridor(corridors, row);
  return [...corridors].flatMap(([corridor, [first]]) =>
    TTC_DIRECTIONS.map((direction) => {
      const own = given.find((row) => row.corridor === corridor && row.direction === direction);
      const mw = own?.mw ?? SEE_RELIABILITY_MARGINS.get(corridor);
      if (mw === undefined)
        throw cellError(first, 'corridor', `${corridor} needs an ${direction} row in reliabilityMargins`);
      return { corridor, direction, mw };
    }),
  );
}

export function corridorRegionOf(study: Study, mtu: Mtu): NtcRegion {
  const corridors = groupBy(study.rows(corridorsTable, mtu), ({ corridor }) => corridor);
  if (corridors.size === 0) throw new InputError('the corridors table has no row');
  for (const rows of corridors.values()) checkCorridor(rows);
  const borders = splitBordersOf(study, mtu, corridors);
  const pairs = new Map(borders.map(({ from, to }) => [[from, to].sort().join(), { from, to }]));
  const zones = unique([
    ...[...corridors.values()].map(([{ zone }]) => zone),
    ...borders.flatMap(({ from, to }) => [from, to]),
  ]);
  const region = createRegion(
    zones.sort().map((code) => ({ code, kind: 'bidding' })),
    [...pairs.values()],
  );
  return { region, corridors, borders, margins: marginsOf(study, mtu, corridors) };
}

/** The corridors on a grid. Only a key by remaining capacity keeps to the units' limits (SEE balancing methodology, Art. 7). */
export function corridorsOn(study: Study, mtu: Mtu, grid: MtuGrid, { corridors }: NtcRegion): Corridor[] {
  const { network } = grid;
  const known = unique(network.nodes.flatMap(({ zone }) => zone ?? []));
  for (const row of study.rows(gskTable, mtu)) checkZone(row, 'zone', known);
  const keys = (['up', 'down'] as const).map((direction) => gsksOf(study, mtu, grid, direction));
  const limited = study.rows(gskStrategiesTable, mtu).filter(({ strategy }) => strategy === 'remaining-capacity');
  const shifted = (row: CorridorRow, column: 'zone' | 'neighbour'): ShiftedZone => {
    checkZone(row, column, known);
    const zone = row[column];
    const [up, down] = keys.map((gsks) => {
      const gsk = gsks.get(zone) ?? defaultGsk(network, zone);
      return { gsk, mostMw: limited.some((own) => own.zone === zone) ? sumOf(gsk.values(), (mw) => mw) : Infinity };
    });
    return { zone, up, down };
  };
  return [...corridors].map(([name, rows]) => ({
    name,
    ...shifted(rows[0], 'zone'),
    neighbours: rows.map((row) => ({
      ...shifted(row, 'neighbour'),
      share: row.share / sumOf(rows, ({ share }) => share),
    })),
  }));
}
