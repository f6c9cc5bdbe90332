import type { Contingency, LostUnit } from '@tieline/grid';
import { describePlace, groupBy, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { cellError, contingenciesTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import type { MtuGrid } from '../grid';

type ContingencyRow = Row<typeof contingenciesTable>;

export interface StudyContingency extends Contingency {
  readonly eic: string | null;
}

function unitOf(row: ContingencyRow, kind: LostUnit['kind'], { names, network }: MtuGrid, study: Study): LostUnit {
  const node = names.node(row, 'element');
  const present = network.nodes[node][kind === 'generator' ? 'generationMw' : 'loadMw'];
  if (row.mw === null || row.mw <= present) return { node, kind, mw: row.mw };
  study.warn(`${network.source} has only ${present} MW at ${row.element}, so only those are lost`, row.at);
  return { node, kind, mw: Math.max(0, present) };
}

function contingencyOf(study: Study, id: string, rows: readonly ContingencyRow[], grid: MtuGrid): StudyContingency {
  const ofKind = (kind: ContingencyRow['kind']) => rows.filter((row) => row.kind === kind);
  const withVolume = [...ofKind('branch'), ...ofKind('busbar')].find(({ mw }) => mw !== null);
  if (withVolume) throw cellError(withVolume, 'mw', 'only a generator or a load has a volume; see the column kind');
  return {
    id,
    eic: rows.flatMap(({ eic }) => eic ?? []).join(' + ') || null,
    branches: unique(ofKind('branch').map((row) => grid.names.branch(row, 'element'))),
    busbars: unique(ofKind('busbar').map((row) => grid.names.node(row, 'element'))),
    units: (['generator', 'load'] as const).flatMap((kind) =>
      ofKind(kind).map((row) => unitOf(row, kind, grid, study)),
    ),
  };
}

/** The same text for contingencies that trip the same elements. */
export function signatureOf(contingency: Contingency | undefined): string {
  const { branches = [], busbars = [], units = [] } = contingency ?? {};
  return [branches, busbars, units.map((unit) => JSON.stringify(unit))]
    .map((list) => [...list].sort().join())
    .join('|');
}

/** Two TSOs may list one contingency. Under one id they must mean the same, or their rows would trip together. */
export function contingenciesOf(study: Study, mtu: Mtu, grid: MtuGrid): Map<string, StudyContingency> {
  const contingencies = new Map<string, StudyContingency>();
  for (const [id, rows] of groupBy(study.rows(contingenciesTable, mtu), (row) => row.id)) {
    const lists = [...groupBy(rows, ({ at }) => at.file).values()];
    const [first, ...others] = lists.map((own) => contingencyOf(study, id, own, grid));
    const differing = others.findIndex((other) => signatureOf(other) !== signatureOf(first));
    if (differing >= 0)
      throw cellError(lists[differing + 1][0], 'id', `"${id}" trips other elements in ${describePlace(rows[0].at)}`);
    contingencies.set(id, first);
  }
  return contingencies;
}
