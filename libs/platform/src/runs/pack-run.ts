import { compareText, dayOf, groupBy, InputError, listNames, range, UNDATED, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Step } from '@tieline/processes';
import { selectRows, Study } from '@tieline/tables';
import type { StudyFiles, Table } from '@tieline/tables';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { packTable } from './packed-table';
import type { PackedInput, PackedResult, PackedRun, Selection } from './run';

function sha256Of(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function packResults(step: string, table: Table): PackedResult[] {
  const { mtu: mtus, presolved } = table.columns;
  const byMtu = groupBy(range(table.length), (index) => (mtus?.[index] ?? UNDATED) as Mtu);
  return [...byMtu].flatMap(([mtu, indexes]) => {
    const selections: [Selection, number[]][] = [['all', indexes]];
    if (presolved) selections.push(['presolved', indexes.filter((index) => presolved[index] === true)]);
    return selections.map(([selection, rows]) => ({
      step,
      tableName: table.definition.name,
      selection,
      mtu,
      rowCount: rows.length,
      packed: packTable(selectRows(table, rows)),
    }));
  });
}

function zonesOf({ definition, columns, ptdf }: Table): string[] {
  const named = Object.entries(definition.columns).flatMap(([name, { type }]) =>
    type === 'zone' ? unique(columns[name] ?? []) : [],
  );
  return [...named.filter((zone) => typeof zone === 'string'), ...(ptdf?.hubs ?? [])];
}

function theOneDayOf(mtus: readonly Mtu[]): string {
  const days = unique(mtus.map(dayOf));
  if (days.length === 1) return days[0];
  const found = days.length === 0 ? 'names no time' : `covers ${listNames(days)}`;
  throw new InputError(`a stored run is one delivery day, and this study ${found}; set "day"`, { file: 'study.json' });
}

/** Calculates a study, and packs all that is needed to publish and to repeat it. This is work for a worker. */
export async function packRun(
  files: StudyFiles,
  calculate: (study: Study) => Promise<Step[]>,
  productVersion: string,
): Promise<PackedRun> {
  // Each file is read once, so the record holds the very bytes that were used, and files in subfolders too.
  const contents = new Map(files.names.map((name) => [name, files.read(name)]));
  const read = (name: string) => {
    const bytes = contents.get(name) ?? files.read(name);
    contents.set(name, bytes);
    return bytes;
  };
  const study = new Study({ names: files.names, read });
  const steps = await calculate(study);

  const results = steps.flatMap(({ name, tables }) => tables.flatMap((table) => packResults(name, table)));
  const mtus = unique(results.map(({ mtu }) => mtu).filter((mtu) => mtu !== UNDATED)).sort(compareText);
  const { settings, warnings } = study;
  return {
    facts: {
      day: theOneDayOf(mtus),
      mtus,
      mtuMinutes: settings.mtuMinutes,
      zones: unique(steps.flatMap(({ tables }) => tables.flatMap(zonesOf))).sort(compareText),
      title: settings.title ?? null,
      synthetic: settings.synthetic,
      settings,
      warnings,
      productVersion,
    },
    inputs: [...contents].map(([name, bytes]): PackedInput => ({
      name,
      sha256: sha256Of(bytes),
      gzipped: gzipSync(bytes),
    })),
    results,
  };
}
