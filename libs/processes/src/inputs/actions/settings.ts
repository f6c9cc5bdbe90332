import { withSettings } from '@tieline/grid';
import type { Network, Setting } from '@tieline/grid';
import { range } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import { cellError, phaseShiftersTable } from '@tieline/tables';
import type { initialSettingsTable, Row, Study } from '@tieline/tables';
import type { GridNames } from '../grid-names';

interface SwitchingRow {
  readonly element: string;
  readonly action: string;
  readonly fromBusbar: string | null;
  readonly toBusbar: string | null;
  readonly at: Place;
}

export type SettingRow = Omit<Row<typeof initialSettingsTable>, 'mtu' | 'index'>;

/** A row that opens, closes or moves a branch. */
export function switchingOf(row: SwitchingRow, names: GridNames, { branches }: Network): Setting {
  const branch = names.branch(row, 'element');
  if (row.action !== 'move') return { kind: 'switch', branch, closed: row.action === 'close' };
  const [left, node] = (['fromBusbar', 'toBusbar'] as const).map((column) => {
    const id = row[column];
    if (id === null) throw cellError(row, column, 'a move needs both busbars');
    return names.node({ fromBusbar: id, toBusbar: id, at: row.at }, column);
  });
  const { from, to } = branches[branch];
  if (left !== from && left !== to)
    throw cellError(row, 'fromBusbar', `${row.element} does not end at ${row.fromBusbar}`);
  if (node === from || node === to) throw cellError(row, 'toBusbar', `${row.element} ends at ${row.toBusbar} already`);
  return { kind: 'move', branch, end: left === from ? 'from' : 'to', node };
}

function tapOf(row: SettingRow, names: GridNames, { branches }: Network): Setting {
  const branch = names.branch(row, 'element');
  const { phaseTaps } = branches[branch];
  if (!phaseTaps) throw cellError(row, 'element', `${row.element} has no taps; see the phaseShifters table`);
  if (row.tap !== null && phaseTaps.steps[row.tap - phaseTaps.lowest]) return { kind: 'tap', branch, tap: row.tap };
  const highest = phaseTaps.lowest + phaseTaps.steps.length - 1;
  throw cellError(row, 'tap', `a tap from ${phaseTaps.lowest} to ${highest} is needed here`);
}

/** The grid once actions that are given, and not optimised, have been taken. */
export function withGivenActions(network: Network, rows: readonly SettingRow[], names: GridNames): Network {
  if (rows.length === 0) return network;
  const nodes = [...network.nodes];
  for (const row of rows.filter(({ action }) => action === 'redispatch')) {
    if (row.mw === null) throw cellError(row, 'mw', 'a redispatch needs a value here');
    const node = names.node(row, 'element');
    nodes[node] = { ...nodes[node], generationMw: nodes[node].generationMw + row.mw };
  }
  const settings = rows
    .filter(({ action }) => action !== 'redispatch')
    .map((row) => (row.action === 'tap' ? tapOf : switchingOf)(row, names, network));
  return withSettings({ ...network, nodes }, settings);
}

export function withPhaseShifters(study: Study, mtu: Mtu, network: Network, names: GridNames): Network {
  const branches = [...network.branches];
  for (const row of study.rows(phaseShiftersTable, mtu)) {
    const { minTap, maxTap, tap, degreesPerTap } = row;
    const branch = names.branch(row, 'element');
    const { r, x, g, b, ratio, shiftDeg, kind } = branches[branch];
    if (kind === 'coupler')
      throw cellError(row, 'element', `${row.element} has no reactance, so it cannot shift the phase`);
    if (minTap > maxTap) throw cellError(row, 'maxTap', `the tap range of ${row.element} is empty`);
    if (tap < minTap || tap > maxTap) throw cellError(row, 'tap', `${tap} is outside ${minTap} to ${maxTap}`);
    const steps = range(maxTap - minTap + 1).map((step) => ({
      ...{ r, x, g, b, ratio },
      shiftDeg: shiftDeg + (minTap + step - tap) * degreesPerTap,
    }));
    branches[branch] = { ...branches[branch], phaseTaps: { lowest: minTap, current: tap, steps } };
  }
  return { ...network, branches };
}
