import { unique } from '@tieline/market';
import { borderName, formatNumber, NO_FIGURE, spreadOf } from '@tieline/report/charts';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { CapacityBorderReductionsDocument, CapacityValidationReductionsDocument } from '../../generated/publication';
import type { Timeframe, ReductionReason } from '../../generated/publication';
import { useWholeTables } from '../api/whole-tables';
import { useHref } from '../shell/address';
import type { Selection } from '../shell/day-page';
import { REDUCTION_REASONS, TIMEFRAME_NAMES } from '../shell/words';
import { Card } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import { alike } from './figures';
import { Downloads, rowsIn, Spans } from './parts';

interface Reduction {
  readonly timeframe: Timeframe;
  readonly mtu: string;
  readonly mw: number | null;
  readonly tso: string | null;
  readonly reason: ReductionReason | null;
  readonly detail: string | null;
}

interface Props<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  readonly minutes: number;
  /** Rows that differ in this stay apart. */
  readonly keyOf: (row: Row) => string;
  readonly subjectOf: (rows: Row[]) => ReactNode;
}

/** One line for all that a TSO has reduced for one reason. */
function ReductionTable<Row extends Reduction>({ label, rows, minutes, keyOf, subjectOf }: Props<Row>) {
  if (rows.length === 0) return <p className="caption">None in what is published of this day.</p>;
  return (
    <Table
      label={label}
      rows={alike(rows, (row) => [row.timeframe, keyOf(row), row.tso, row.reason, row.detail])}
      columns={[
        { title: 'Timeframe', cell: ([{ timeframe }]) => TIMEFRAME_NAMES[timeframe] },
        { title: 'What', cell: (own) => <span className="nowrap">{subjectOf(own)}</span> },
        { title: 'TSO', cell: ([{ tso }]) => tso ?? NO_FIGURE },
        { title: 'When', cell: (own) => <Spans rows={own} minutes={minutes} /> },
        {
          title: 'Reason',
          cell: ([{ reason, detail }]) => (
            <div className="reason">
              {reason ? REDUCTION_REASONS[reason] : NO_FIGURE}
              <p className="caption">{detail}</p>
            </div>
          ),
        },
        figureColumn<Row[]>('Largest', 'MW', (own) => spreadOf(own.map(({ mw }) => mw)).max),
      ]}
    />
  );
}

export function BorderReductions({ selection: { region, day, at } }: { readonly selection: Selection }) {
  const timeframes = day.timeframes.filter((own) => region.approach === 'ntc' || own === 'balancing');
  const answer = useWholeTables(CapacityBorderReductionsDocument, at, timeframes, day.publications.length);
  return (
    <Card
      title="Reductions of borders"
      lead="What TSOs asked to take off a border’s capacity in validation. The largest holds."
    >
      <Loaded answer={answer}>
        {(tables) => (
          <>
            <ReductionTable
              label="Reductions of borders"
              rows={rowsIn(tables)}
              minutes={day.mtuMinutes}
              keyOf={borderName}
              subjectOf={([row]) => borderName(row)}
            />
            <Downloads what="Reductions of borders" tables={tables} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function CnecReductions({ selection: { day, at } }: { readonly selection: Selection }) {
  const href = useHref();
  const timeframes = day.timeframes.filter((own) => own === 'day_ahead' || own === 'intraday');
  const answer = useWholeTables(CapacityValidationReductionsDocument, at, timeframes, day.publications.length);
  return (
    <Card
      title="Reductions of CNECs"
      lead="What validation took off the margins of the flow-based domain. A link opens the row that lost most."
    >
      <Loaded answer={answer}>
        {(tables) => (
          <>
            <ReductionTable
              label="Reductions of CNECs"
              rows={rowsIn(tables)}
              minutes={day.mtuMinutes}
              keyOf={({ kind }) => kind}
              subjectOf={(rows) => {
                const { id, mtu, kind, timeframe } = rows.reduce((most, row) => (row.mw > most.mw ? row : most));
                const count = unique(rows.map((row) => row.id)).length;
                return (
                  <>
                    {kind === 'added' ? 'Added: ' : `${kind.toUpperCase()} on `}
                    <Link href={href('/constraints', { id, mtu, basis: timeframe === 'intraday' ? timeframe : null })}>
                      {id}
                    </Link>
                    {count > 1 && ` and ${formatNumber(count - 1)} more`}
                  </>
                );
              }}
            />
            <Downloads what="Reductions of CNECs" tables={tables} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
