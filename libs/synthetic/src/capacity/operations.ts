import { outagesTable, tableOf, validationTable } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { isTieLine, kmBetweenLines, megawattsOf } from '../grid/network';
import type { Network } from '../grid/network';
import { rounded, sortedBy } from '../numbers';
import { between } from '../periods';
import type { Period } from '../periods';
import { linesNamedBy } from './cnecs';
import type { Cnec } from './cnecs';

const PLANNED_OUTAGES = [
  { near: 'DE-FR', hours: [7, 17] },
  { near: 'DE-NL', hours: [8, 15] },
  { near: 'AT-HU', hours: [6, 19] },
  { near: 'CZ-PL', hours: [10, 22] },
] as const;

const ADJUSTMENTS = [
  {
    border: 'DE-PL',
    hours: [11, 16],
    percent: 8,
    kind: 'cva',
    reason: 'remedial-actions-insufficient',
    detail: 'redispatch cannot relieve the line at full solar output',
  },
  {
    border: 'AT-HU',
    hours: [18, 22],
    percent: 10,
    kind: 'iva',
    reason: 'forced-outage',
    detail: 'a transformer nearby tripped after the grid model was sent',
  },
  {
    border: 'FR-BE',
    hours: [0, 6],
    percent: 6,
    kind: 'iva',
    reason: 'reactive-power',
    detail: 'reactive flows at night take up part of the current',
  },
  {
    border: 'CZ-SK',
    hours: [7, 10],
    percent: 5,
    kind: 'iva',
    reason: 'input-error',
    detail: 'the limit was sent for too low a temperature',
  },
] as const;

/** The CNECs of the first tie-line of an oriented border, in that direction. */
function cnecsAcross(cnecs: readonly Cnec[], border: string): Cnec[] {
  const across = cnecs.filter(({ line: { from, to }, direction }) =>
    direction === 'direct' ? `${from.zone}-${to.zone}` === border : `${to.zone}-${from.zone}` === border,
  );
  return across.filter(({ line }) => line === across[0].line);
}

/** Maintenance on lines near a border. No CNEC names them, so the list of CNECs holds all day. */
export function plannedOutages({ lines }: Network, cnecs: readonly Cnec[], periods: readonly Period[]): Table {
  const named = new Set(linesNamedBy(cnecs));
  const free = lines.filter((line) => !named.has(line) && !isTieLine(line));
  const rows = PLANNED_OUTAGES.flatMap(({ near, hours }) => {
    const [{ line: tie }] = cnecsAcross(cnecs, near);
    const [{ element }] = sortedBy(free, (line) => kmBetweenLines(line, tie));
    return between(periods, hours).map(({ mtu }) => ({ mtu, element }));
  });
  return tableOf(outagesTable, rows);
}

/** Reductions by a percentage of Fmax, for reasons that the Core day-ahead methodology allows (Art. 20). */
export function validationAdjustments(cnecs: readonly Cnec[], periods: readonly Period[]): Table {
  const rows = ADJUSTMENTS.flatMap(({ border, hours, percent, kind, reason, detail }) =>
    between(periods, hours).flatMap(({ mtu }) =>
      cnecsAcross(cnecs, border).map(({ id, line, tso }) => {
        const mw = rounded((megawattsOf(line.imax) * percent) / 100);
        return { mtu, id, kind, mw, tso, reason, detail: `Synthetic: ${detail}` };
      }),
    ),
  );
  return tableOf(validationTable, rows);
}
