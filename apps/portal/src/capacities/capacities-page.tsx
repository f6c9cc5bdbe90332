import { useMemo } from 'react';
import { DayPage } from '../shell/day-page';
import type { PublishedDay, Selection } from '../shell/day-page';
import { TIMEFRAME_NAMES } from '../shell/words';
import { Badge, Card } from '../ui/layout';
import { Table } from '../ui/table';
import { Borders } from './borders';
import './capacities.css';
import { ReliabilityMargins, Ttcs } from './corridors';
import { alike, capacityFallbacks, timelineOfDay } from './figures';
import { NetPositionLimits } from './net-position-limits';
import { Spans } from './parts';
import { BorderReductions, CnecReductions } from './reductions';

function Fallbacks({ day }: { readonly day: PublishedDay }) {
  const groups = alike(capacityFallbacks(day), ({ timeframe, method, detail }) => [timeframe, method, detail]);
  if (groups.length === 0) return null;
  return (
    <Card title="Fallbacks" lead="These capacities did not come from the usual calculation.">
      <Table
        label="Fallbacks"
        rows={groups}
        columns={[
          { title: 'Timeframe', cell: ([{ timeframe }]) => TIMEFRAME_NAMES[timeframe] },
          { title: 'Method', cell: ([{ method }]) => <Badge tone="warning">{method}</Badge> },
          { title: 'When', cell: (rows) => <Spans rows={rows} minutes={day.mtuMinutes} /> },
          { title: 'Why', cell: ([{ detail }]) => <div className="reason">{detail}</div> },
        ]}
      />
    </Card>
  );
}

function Capacities({ selection }: { readonly selection: Selection }) {
  const { day, region } = selection;
  const timeline = useMemo(() => timelineOfDay(day), [day]);
  const isOnNtcs = region.approach === 'ntc';
  return (
    <>
      <Borders selection={selection} timeline={timeline} />
      <Fallbacks day={day} />
      <BorderReductions selection={selection} />
      {isOnNtcs ? <Ttcs selection={selection} timeline={timeline} /> : <CnecReductions selection={selection} />}
      {isOnNtcs ? (
        <ReliabilityMargins selection={selection} />
      ) : (
        <NetPositionLimits selection={selection} timeline={timeline} />
      )}
    </>
  );
}

export function CapacitiesPage() {
  return (
    <DayPage
      title="Capacities"
      lead="How much can cross each border in each timeframe, what limits it, and what TSOs have taken off."
    >
      {(selection) => <Capacities selection={selection} />}
    </DayPage>
  );
}
