import { compareText, groupBy, sumOf } from '@tieline/market';
import { limitingCnecsTable, offeredCapacitiesTable } from '@tieline/tables';
import type { Row } from '@tieline/tables';
import { borderName } from '../format';
import { present, tableBlock } from '../sections/section';
import type { Section } from '../sections/section';
import { figureColumn, textColumn } from './figures';
import type { Figures } from './figures';

type Offered = Row<typeof offeredCapacitiesTable>[];
type Limiting = Row<typeof limitingCnecsTable>[];

const mtusOf = (days: readonly { mtus: number }[]) => sumOf(days, ({ mtus }) => mtus);
const LIMITS = { current: 'a current', divergence: 'the load flow diverges', generation: "the units' limits" };

/** SEE balancing methodology, Art. 14(1), for the quarterly and the annual report. */
export function ntcSections(figures: Figures): Section[] {
  const offered = figures.rows(offeredCapacitiesTable).filter(({ calculation }) => calculation === 'ntc');
  if (offered.length === 0) return [];
  const corridorOf = ({ corridor, direction }: Limiting[number]) => `${corridor} ${direction}`;
  const limiting = [
    ...groupBy(figures.rows(limitingCnecsTable), (row) => `${corridorOf(row)} ${row.id ?? row.limitedBy}`).values(),
  ];
  const blocks = present([
    tableBlock<Offered>(
      { title: 'NTCs made available', caption: 'After validation, fallbacks included.' },
      [
        textColumn('Border', ([first]) => borderName(first)),
        figureColumn('MTUs', '', mtusOf),
        figureColumn('Lowest', 'MW', (days) => Math.min(...days.map(({ minMw }) => minMw))),
        figureColumn('Mean', 'MW', (days) => sumOf(days, ({ meanMw, mtus }) => meanMw * mtus) / mtusOf(days)),
        figureColumn('Highest', 'MW', (days) => Math.max(...days.map(({ maxMw }) => maxMw))),
      ],
      [...groupBy(offered, borderName).values()],
    ),
    limiting.length > 0 &&
      tableBlock<Limiting>(
        { title: 'What limits the NTCs' },
        [
          textColumn('Corridor', ([first]) => corridorOf(first)),
          textColumn('Limiting CNEC', ([{ id, limitedBy }]) => id ?? `None: ${LIMITS[limitedBy]}`),
          figureColumn('MTUs', '', mtusOf),
        ],
        limiting.sort((a, b) => compareText(corridorOf(a[0]), corridorOf(b[0])) || mtusOf(b) - mtusOf(a)),
        Infinity,
      ),
  ]);
  return [{ id: 'capacities', title: 'Capacities', headlines: [], blocks }];
}
