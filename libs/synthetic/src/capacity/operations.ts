import { borderValidationTable, outagesTable, tableOf, validationTable } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { megawattsOf } from '../grid/network';
import type { Network } from '../grid/network';
import { rounded } from '../numbers';
import { between } from '../periods';
import type { Period } from '../periods';
import type { Cnec } from './cnecs';

const PLANNED_OUTAGES = [
  { border: 'AT-DE', hours: [7, 17] },
  { border: 'DE-NL', hours: [8, 15] },
  { border: 'BE-FR', hours: [11, 16] },
  { border: 'HU-SK', hours: [6, 19] },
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

/** Maintenance on the last tie-line of a border. */
export function plannedOutages({ lines }: Network, periods: readonly Period[]): Table {
  const rows = PLANNED_OUTAGES.flatMap(({ border, hours }) => {
    const [{ element }] = lines.filter(({ from, to }) => `${from.zone}-${to.zone}` === border).slice(-1);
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

/** A TSO's own ATC in the balancing timeframe (Core balancing methodology, Art. 10). */
export function balancingValidation(periods: readonly Period[]): Table {
  const detail = 'Synthetic: the local security analysis was down';
  const reduction = {
    from: 'CZ',
    to: 'PL',
    mw: 100,
    capacity: 'atc',
    tso: 'CEPS',
    reason: 'it-issue',
    detail,
  } as const;
  return tableOf(
    borderValidationTable,
    between(periods, [17, 20]).map(({ mtu }) => ({ mtu, ...reduction })),
  );
}
