import type { RemedialAction, TapRange } from '@tieline/capacity';
import { describeBranch, holds } from '@tieline/formats';
import type { CracAction, CracTapRange, TapBounds } from '@tieline/formats';
import type { Setting } from '@tieline/grid';
import { describePlace, didYouMean, groupBy, InputError, UNDATED, unique } from '@tieline/market';
import type { Mtu, Place, Warn } from '@tieline/market';
import { availableActionsTable, cellError, contingenciesTable } from '@tieline/tables';
import type { Row, Study } from '@tieline/tables';
import { cracsOf } from '../documents';
import type { MtuGrid } from '../grid';
import { switchingOf } from './settings';

type ActionRow = Row<typeof availableActionsTable>;

export interface StudyAction extends RemedialAction {
  readonly at: Place;
  readonly tso: string | null;
}

export function hasActions(study: Study): boolean {
  return study.has(availableActionsTable) || cracsOf(study).some(({ actions }) => actions.length > 0);
}

/** A row is repeated for each contingency, and says the same of its element each time. */
function distinct<Part>(parts: readonly Part[]): Part[] {
  return [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()];
}

function tapRangeOfRow(row: ActionRow, { names }: MtuGrid): TapRange {
  const { minTap, maxTap, maxTapChange } = row;
  const change = maxTapChange === null ? undefined : ([-maxTapChange, maxTapChange] as const);
  return { branch: names.branch(row, 'element'), min: minTap ?? -Infinity, max: maxTap ?? Infinity, change };
}

function actionOfRows(rows: readonly ActionRow[], grid: MtuGrid, contingencies: readonly string[]): StudyAction {
  const [{ id, at, tso }] = rows;
  for (const row of rows) {
    const { contingency, use, action, group } = row;
    if (contingency !== null && !contingencies.includes(contingency)) {
      throw cellError(
        row,
        'contingency',
        `there is no contingency "${contingency}"${didYouMean(contingency, contingencies)}`,
      );
    }
    if (contingency !== null && use === 'preventive')
      throw cellError(row, 'use', 'a preventive action follows no contingency');
    if (group !== null && action !== 'tap') throw cellError(row, 'group', 'only PSTs form a group');
    if (at.file !== row.at.file) throw cellError(row, 'id', `"${id}" is another action in ${describePlace(at)}`);
  }
  const useOf = ({ use, contingency }: ActionRow) => use ?? (contingency === null ? 'preventive' : 'curative');
  const curative = rows.filter((row) => useOf(row) !== 'preventive').map(({ contingency }) => contingency);
  const psts = distinct(rows.filter(({ action }) => action === 'tap').map((row) => tapRangeOfRow(row, grid)));
  if (unique(psts.map(({ branch }) => branch)).length < psts.length) {
    throw cellError(rows[0], 'id', `"${id}" gives one PST two ranges; make them two actions`);
  }
  return {
    ...{ id, at, tso, psts, group: rows.find(({ group }) => group !== null)?.group },
    switching: distinct(
      rows.filter(({ action }) => action !== 'tap').map((row) => switchingOf(row, grid.names, grid.network)),
    ),
    preventive: rows.some((row) => useOf(row) !== 'curative'),
    curativeAfter: curative.includes(null) ? 'any' : curative.flatMap((contingency) => contingency ?? []),
  };
}

function common(bounds: readonly TapBounds[]): TapBounds {
  return [Math.max(...bounds.map(([min]) => min)), Math.min(...bounds.map(([, max]) => max))];
}

/** A PST that the Core CRAC names against the grid's order has its taps the other way round. */
function tapRangeOfCrac(pst: CracTapRange, { names, network }: MtuGrid): TapRange[] {
  const found = names.resolve(pst.branch)?.[0];
  if (!found) return [];
  const isReversed = found.sign < 0 && !('id' in pst.branch);
  const oriented = ([min, max]: TapBounds): TapBounds => (isReversed ? [0 - max, 0 - min] : [min, max]);
  const current = network.branches[found.branch].phaseTaps?.current ?? 0;
  const fromInitial = pst.fromInitial.map(oriented).map(([min, max]): TapBounds => [current + min, current + max]);
  const [min, max] = common([...pst.absolute.map(oriented), ...fromInitial]);
  const change = pst.fromPrevious.length > 0 ? common(pst.fromPrevious.map(oriented)) : undefined;
  return [{ branch: found.branch, min, max, change }];
}

/** Like a CNEC, an action that the grid lacks is left out with a warning: a CRAC serves many topologies. */
function actionOfCrac(entry: CracAction, grid: MtuGrid, warn: Warn): StudyAction[] {
  const { names, network } = grid;
  const unknown = [...entry.switching, ...entry.psts].find(({ branch }) => !names.resolve(branch));
  const fault = entry.unsupported
    ? `it needs ${entry.unsupported}, which is not modelled`
    : unknown && `${network.source} has no single branch "${describeBranch(unknown.branch)}"`;
  if (fault) {
    warn(`the action "${entry.id}" is left out: ${fault}`, entry.at);
    return [];
  }
  // Opening both halves of a tie-line would cut off its X-node, and one half stops the flow.
  const switching = entry.switching.flatMap(({ branch: reference, closed }) =>
    (names.resolve(reference) ?? [])
      .slice(0, closed ? 2 : 1)
      .map(({ branch }): Setting => ({ kind: 'switch', branch, closed })),
  );
  return [
    { ...entry, tso: entry.tso ?? null, switching, psts: entry.psts.flatMap((pst) => tapRangeOfCrac(pst, grid)) },
  ];
}

/** All TSOs' actions of an MTU. One that would close a branch which is out of service is not available. */
export function availableActionsOf(study: Study, mtu: Mtu, grid: MtuGrid): StudyAction[] {
  const cracs = cracsOf(study);
  const contingencies = unique([
    ...study.rows(contingenciesTable, mtu).map(({ id }) => id),
    ...cracs.flatMap(({ cnecs }) => cnecs.flatMap(({ contingency }) => contingency?.id ?? [])),
  ]);
  const fromTable = [...groupBy(study.rows(availableActionsTable, mtu), ({ id }) => id).values()].map((rows) =>
    actionOfRows(rows, grid, contingencies),
  );
  const fromCracs = cracs
    .flatMap(({ actions }) => actions.filter(({ interval }) => mtu === UNDATED || holds(interval, mtu)))
    .flatMap((entry) => actionOfCrac(entry, grid, study.warn));
  const merged = [...groupBy([...fromTable, ...fromCracs], ({ id }) => id).values()].map(([first, ...twins]) => {
    const essence = ({ switching, psts, group, preventive, curativeAfter }: StudyAction) =>
      JSON.stringify([switching, psts, group, preventive, curativeAfter]);
    const other = twins.find((twin) => essence(twin) !== essence(first));
    if (other) throw new InputError(`"${first.id}" is another action in ${describePlace(first.at)}`, other.at);
    return first;
  });
  return merged.filter(
    ({ switching }) =>
      !switching.some((one) => one.kind === 'switch' && one.closed && grid.outages.includes(one.branch)),
  );
}
