import { compareText, range, unique } from '@tieline/market';
import { packResults, unpackTableSync } from '@tieline/platform/packing';
import type { PackedResult, PackedRun } from '@tieline/platform';
import { concatTables, selectRows } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import type { Stored } from '../threads/stored';
import { shapeOf } from './pack-share';
import type { SetAside } from './pack-share';
import type { PieceAddress, ShareAddress } from './round';

/** A run, less the pieces that are copied from its shares. */
export interface JoinedRun extends PackedRun {
  readonly pieces: readonly PieceAddress[];
}

/** With the columns and hubs of the whole day, which every MTU of a stored table has. */
function widened(piece: Table, day: Table): Table {
  return selectRows(
    concatTables(day.definition, [selectRows(day, [0]), piece]),
    range(piece.length).map((row) => row + 1),
  );
}

/** Puts what the shares have set aside in the place of the rows that stood for it. `run` is `tables`, packed. */
export function withSetAside(
  run: PackedRun,
  tables: readonly Table[],
  setAside: readonly (SetAside & ShareAddress)[],
  stored: Pick<Stored, 'piece'>,
): JoinedRun {
  const standIns = new Set<PackedResult>();
  const repacked: PackedResult[] = [];
  const pieces: PieceAddress[] = [];
  for (const { roundId, place, tableName, mtus, shape } of setAside) {
    const day = tables.find(({ definition }) => definition.name === tableName);
    for (const mtu of mtus) {
      const own = run.results.filter((result) => result.tableName === tableName && result.mtu === mtu);
      const all = own.find(({ selection }) => selection === 'all');
      if (!day || all?.rowCount !== 1 || standIns.has(all))
        throw new Error(`the process has not passed ${tableName} of ${mtu} on as it was`);
      for (const result of own) standIns.add(result);
      const address = { roundId, place, tableName, mtu };
      if (shape === shapeOf(day)) pieces.push(address);
      else repacked.push(...packResults(widened(unpackTableSync(day.definition, stored.piece(address)), day)));
    }
  }
  const zones = unique([...run.facts.zones, ...setAside.flatMap((own) => own.zones)]).sort(compareText);
  return {
    facts: { ...run.facts, zones },
    results: [...run.results.filter((result) => !standIns.has(result)), ...repacked],
    pieces,
  };
}
