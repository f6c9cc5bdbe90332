import { atcTable, ntcTable, rowsOf, statusTable } from '@tieline/tables';
import type { Row } from '@tieline/tables';
import type { Results } from '../results';
import { borderCapacities } from './border-capacities';
import { present, tableBlock } from './section';
import type { Section, TableColumn } from './section';

const CALCULATIONS = ['day-ahead', 'intraday', 'balancing', 'ntc'];

const CAPACITIES = [
  {
    step: 'intraday',
    definition: atcTable,
    title: 'Intraday ATCs',
    caption: 'After the day-ahead market and the reserves. A negative one relieves an overloaded element.',
  },
  { step: 'balancing', definition: atcTable, title: 'Balancing ATCs', caption: 'After intraday gate closure.' },
  {
    step: 'balancing',
    definition: ntcTable,
    title: 'Balancing NTCs',
    caption: 'The ATC and the net capacity that is already allocated. It is negative against a larger allocation.',
  },
] as const;

export function laterTimeframesSection(results: Results): Section | undefined {
  const blocks = present(
    CAPACITIES.map(({ step, definition, title, caption }) => {
      const table = results.table<typeof atcTable>([step], definition);
      return table && borderCapacities(title, caption, rowsOf(table));
    }),
  );
  return blocks.length > 0 ? { id: 'timeframes', title: 'Intraday and balancing', headlines: [], blocks } : undefined;
}

/** The MTUs whose capacities do not come from the calculation proper. */
export function fallbacksSection(results: Results): Section | undefined {
  const { timeline } = results;
  const rows = CALCULATIONS.flatMap((step) => {
    const table = results.table([step], statusTable);
    return (table ? rowsOf(table) : []).filter(({ detail }) => detail !== null).map((row) => ({ ...row, step }));
  });
  if (rows.length === 0) return undefined;
  const columns: TableColumn<Row<typeof statusTable> & { step: string }>[] = [
    { label: 'Calculation', cell: ({ step }) => step },
    { label: 'MTU', cell: ({ mtu }) => timeline.labels[timeline.placeOf(mtu)] },
    { label: 'Method', cell: ({ method }) => method },
    { label: 'Cause', cell: ({ detail }) => detail ?? '' },
  ];
  const headlines = [{ label: 'Fallbacks', value: String(rows.length), unit: 'over all calculations' }];
  return { id: 'fallbacks', title: 'Fallbacks', headlines, blocks: [tableBlock({ title: 'By MTU' }, columns, rows)] };
}
