import { availableActionsTable, phaseShiftersTable, tableOf } from '@tieline/tables';
import type { NewRow, Table } from '@tieline/tables';
import type { Network } from '../grid/network';
import { tsoAt } from '../zones';

const TAPS = { minTap: -12, maxTap: 12, degreesPerTap: 0.5 };
const CURATIVE_TAPS = 4;
/** On these borders one tie-line may be opened, so that its flow takes the stronger lines beside it. */
const SWITCHED_BORDERS = ['BE-FR', 'DE-FR', 'CZ-SK'];

/** The phase shifters, of which the first may also move after a contingency, and a few lines to open. */
export function remedialActionTables({ lines, phaseShifters }: Network): Table[] {
  const shifters = phaseShifters.map(({ from, to }, at) => ({
    id: `PST ${to.name}`,
    element: String(lines.length + at + 1),
    tso: tsoAt(from.zone, from),
  }));
  const openings = SWITCHED_BORDERS.flatMap((border) =>
    lines.filter(({ from, to }) => `${from.zone}-${to.zone}` === border).slice(0, 1),
  );
  const actions: NewRow<typeof availableActionsTable>[] = [
    ...shifters.map((shifter) => ({ ...shifter, action: 'tap' as const, use: 'preventive' as const })),
    { ...shifters[0], id: `${shifters[0].id} curative`, action: 'tap', use: 'curative', maxTapChange: CURATIVE_TAPS },
    ...openings.map(({ name, element, from }) => ({
      ...({ id: `Open ${name}`, action: 'open', use: 'preventive' } as const),
      ...{ element, tso: tsoAt(from.zone, from) },
    })),
  ];
  return [
    tableOf(
      phaseShiftersTable,
      shifters.map(({ element }) => ({ element, ...TAPS })),
    ),
    tableOf(availableActionsTable, actions),
  ];
}
