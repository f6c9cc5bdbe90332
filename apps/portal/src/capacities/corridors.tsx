import { formatNumber, overTime, spreadOf } from '@tieline/report/charts';
import type { Timeline, Values } from '@tieline/report/charts';
import { Link } from 'wouter';
import { CapacityReliabilityMarginsDocument, CapacityTtcsDocument } from '../../generated/publication';
import type { TtcLimitedBy } from '../../generated/publication';
import { useWholeTables } from '../api/whole-tables';
import { useHref } from '../shell/address';
import type { Selection } from '../shell/day-page';
import { TIMEFRAME_NAMES } from '../shell/words';
import { Chart } from '../ui/chart';
import { Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { Table } from '../ui/table';
import { describeOffsets } from '../ui/time';
import { alike, capacityFallbacks, timeframesChart } from './figures';
import { Downloads, Panel, rowsIn, Spans } from './parts';

const LIMITS: Readonly<Record<TtcLimitedBy, string>> = {
  current: 'The current on a CNEC',
  divergence: 'The load flow does not converge',
  generation: 'The limits of the generating units',
};

const nameOf = ({ corridor, direction }: { corridor: string; direction: string }) => `${corridor} ${direction}`;

function rangeOf(values: Values): string {
  const { min, max } = spreadOf(values);
  const [low, high] = [formatNumber(min), formatNumber(max)];
  return low === high ? low : `${low} to ${high}`;
}

export function Ttcs({
  selection: { day, at },
  timeline,
}: {
  readonly selection: Selection;
  readonly timeline: Timeline;
}) {
  const href = useHref();
  const answer = useWholeTables(CapacityTtcsDocument, at, day.timeframes, day.publications.length);
  return (
    <Card
      title="Total transfer capacities"
      lead={`The largest secure exchange over each corridor, seen from its zone, and what limits it. ${describeOffsets(day.mtus)}.`}
    >
      <Loaded answer={answer}>
        {(tables) => {
          const corridors = alike(rowsIn(tables), (row) => [nameOf(row)]);
          if (corridors.length === 0) return <Empty>No TTC is published for this day. Choose another one.</Empty>;
          return (
            <>
              <div className="panels">
                {corridors.map((rows) => {
                  const name = nameOf(rows[0]);
                  const series = alike(rows, (row) => [row.timeframe]).map((own) => ({
                    timeframe: own[0].timeframe,
                    values: overTime(own, timeline, ({ mw }) => mw),
                  }));
                  return (
                    <Panel key={name} title={name}>
                      <Chart
                        chart={timeframesChart(timeline, series, capacityFallbacks(day))}
                        label={`TTC of ${name} over the day, by timeframe`}
                      />
                      <Table
                        label={`What limits ${name}`}
                        rows={alike(rows, (row) => [row.timeframe, row.limitingCnec, row.limitedBy])}
                        columns={[
                          { title: 'Timeframe', cell: ([{ timeframe }]) => TIMEFRAME_NAMES[timeframe] },
                          {
                            title: 'Limited by',
                            cell: ([{ limitingCnec: id, limitedBy, mtu, timeframe }]) =>
                              id ? (
                                <Link href={href('/constraints', { id, mtu, timeframe })}>{id}</Link>
                              ) : (
                                LIMITS[limitedBy]
                              ),
                          },
                          { title: 'When', cell: (own) => <Spans rows={own} minutes={day.mtuMinutes} /> },
                          { title: 'TTC', unit: 'MW', cell: (own) => rangeOf(own.map(({ mw }) => mw)) },
                        ]}
                      />
                    </Panel>
                  );
                })}
              </div>
              <Downloads what="TTCs" tables={tables} />
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}

export function ReliabilityMargins({ selection: { day, at } }: { readonly selection: Selection }) {
  const answer = useWholeTables(CapacityReliabilityMarginsDocument, at, day.timeframes, day.publications.length);
  return (
    <Card title="Reliability margins" lead="What comes off a corridor’s TTC before it is split over its borders.">
      <Loaded answer={answer}>
        {(tables) => {
          const corridors = alike(rowsIn(tables), (row) => [nameOf(row)]);
          if (corridors.length === 0) return <Empty>No margin is published for this day. Choose another one.</Empty>;
          return (
            <>
              <Table
                label="Reliability margins"
                rows={corridors}
                columns={[
                  { title: 'Corridor', cell: ([row]) => nameOf(row) },
                  ...tables.map(({ timeframe }) => ({
                    title: TIMEFRAME_NAMES[timeframe],
                    unit: 'MW',
                    cell: (rows: (typeof corridors)[number]) =>
                      rangeOf(rows.filter((row) => row.timeframe === timeframe).map(({ mw }) => mw)),
                  })),
                ]}
              />
              <Downloads what="Margins" tables={tables} />
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}
