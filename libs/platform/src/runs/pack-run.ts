import { compareText, groupBy, range, UNDATED, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { selectRows } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { packTable } from './packed-table';
import type { PackedResult, PackedRun, RunFacts, Selection } from './run';

/** A table as it is stored: MTU by MTU. */
export function packResults(table: Table): PackedResult[] {
  const { mtu: mtus, presolved } = table.columns;
  const byMtu = groupBy(range(table.length), (index) => (mtus?.[index] ?? UNDATED) as Mtu);
  // A table without rows is a result too: no allocation is not the same as none made yet.
  if (table.length === 0) byMtu.set(UNDATED, []);
  return [...byMtu].flatMap(([mtu, indexes]) => {
    const selections: [Selection, number[]][] = [['all', indexes]];
    if (presolved) selections.push(['presolved', indexes.filter((index) => presolved[index] === true)]);
    return selections.map(([selection, rows]) => ({
      tableName: table.definition.name,
      selection,
      mtu,
      rowCount: rows.length,
      packed: packTable(selectRows(table, rows)),
    }));
  });
}

export function zonesOf({ definition, columns, ptdf }: Table): string[] {
  const named = Object.entries(definition.columns).flatMap(([name, { type }]) =>
    type === 'zone' ? unique(columns[name] ?? []) : [],
  );
  return [...named.filter((zone) => typeof zone === 'string'), ...(ptdf?.hubs ?? [])];
}

/** Packs the results of a process, as it has calculated them from a study. This is work for a worker. */
export function packRun(
  { settings, warnings }: Study,
  tables: readonly Table[],
  given: Pick<RunFacts, 'process' | 'day' | 'productVersion'>,
): PackedRun {
  const results = tables.flatMap(packResults);
  const { mtuMinutes, title = null, synthetic } = settings;
  return {
    facts: {
      ...given,
      mtus: unique(results.map(({ mtu }) => mtu).filter((mtu) => mtu !== UNDATED)).sort(compareText),
      zones: unique(tables.flatMap(zonesOf)).sort(compareText),
      mtuMinutes,
      title,
      synthetic,
      settings,
      warnings,
    },
    results,
  };
}
