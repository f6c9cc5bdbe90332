import { formatNumber, netPositionLimitsChart, spreadOf } from '@tieline/report/charts';
import type { Timeline } from '@tieline/report/charts';
import { netPositionLimitsTable, tableOf } from '@tieline/tables/model';
import { CapacityNetPositionLimitsDocument } from '../../generated/publication';
import { useWholeTables } from '../api/whole-tables';
import type { Selection } from '../shell/day-page';
import { Chart } from '../ui/chart';
import { Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { describeOffsets } from '../ui/time';
import { Downloads, Panel, rowsIn } from './parts';

export function NetPositionLimits({
  selection: { day, at },
  timeline,
}: {
  readonly selection: Selection;
  readonly timeline: Timeline;
}) {
  const answer = useWholeTables(CapacityNetPositionLimitsDocument, at, ['day_ahead'], day.publications.length);
  return (
    <Card
      title="Net position limits"
      lead={`The largest export, above zero, and import, below it, that the day-ahead domain allows each zone, in MW. ${describeOffsets(day.mtus)}.`}
    >
      <Loaded answer={answer}>
        {(tables) => {
          const rows = rowsIn(tables);
          if (rows.length === 0)
            return <Empty>They are published with the final day-ahead domain. Choose an earlier day.</Empty>;
          const limits = tableOf(netPositionLimitsTable, rows);
          return (
            <>
              <div className="panels small">
                {day.zones.map((zone) => {
                  const { min, max } = spreadOf(rows.flatMap((row) => (row.zone === zone ? [row.min, row.max] : [])));
                  return (
                    <Panel key={zone} title={zone}>
                      <Chart
                        chart={netPositionLimitsChart(limits, timeline, zone)}
                        label={`Net position limits of ${zone} over the day, from ${formatNumber(min)} to ${formatNumber(max)} MW at their widest`}
                      />
                    </Panel>
                  );
                })}
              </div>
              <Downloads what="Net position limits" tables={tables} />
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}
