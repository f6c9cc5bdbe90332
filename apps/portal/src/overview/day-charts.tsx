import { netPositionsChart, pricesChart, timelineOf } from '@tieline/report/charts';
import { pricesTable, tableOf } from '@tieline/tables/model';
import { memo } from 'react';
import { Chart } from '../ui/chart';
import { Card } from '../ui/layout';
import { describeOffsets } from '../ui/time';
import type { DayResults } from './day-results';

/** They do not depend on the MTU, and are not drawn again under the slider. */
export const DayCharts = memo(function DayCharts({ prices }: { readonly prices: NonNullable<DayResults['prices']> }) {
  const table = tableOf(pricesTable, prices);
  const timeline = timelineOf([table]);
  const time = describeOffsets(timeline.mtus);
  return (
    <>
      <Card title="Prices over the day" lead={`In EUR/MWh. ${time}.`}>
        <Chart chart={pricesChart(table, timeline)} label="The price of each zone in each MTU" />
      </Card>
      <Card title="Net positions over the day" lead={`In MW. Exports are positive, imports negative. ${time}.`}>
        <Chart chart={netPositionsChart(table, timeline)} label="The net position of each zone in each MTU" />
      </Card>
    </>
  );
});
