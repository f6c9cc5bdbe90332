import { groupBy } from '@tieline/market';
import { borderName, overTime, spreadOf } from '@tieline/report/charts';
import type { Timeline } from '@tieline/report/charts';
import {
  CapacityAtcsDocument,
  CapacityBalancingNtcsDocument,
  CapacityCalculatedNtcsDocument,
  CapacityMaxExchangesDocument,
  CapacityNtcsDocument,
} from '../../generated/publication';
import type { CapacityAtcsQuery, CapacityAtcsQueryVariables, Timeframe } from '../../generated/publication';
import { useWholeTables } from '../api/whole-tables';
import type { TableOperation, WholeTable } from '../api/whole-tables';
import { useParameter } from '../shell/address';
import type { PublishedDay, Selection } from '../shell/day-page';
import { TIMEFRAME_NAMES } from '../shell/words';
import { Chart } from '../ui/chart';
import { Select } from '../ui/fields';
import { Badge, Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import type { Column } from '../ui/table';
import { describeMtu, describeOffsets } from '../ui/time';
import { capacityFallbacks, timeframesChart } from './figures';
import { Downloads, Panel } from './parts';

type Capacity = NonNullable<CapacityAtcsQuery['page']>['rows'][number];
type Border = Pick<Capacity, 'from' | 'to'>;

interface Measure {
  readonly name: string;
  readonly title: string;
  readonly lead: string;
  readonly operation: TableOperation<Capacity, CapacityAtcsQueryVariables>;
  readonly only?: Timeframe;
}

const FLOW_BASED: readonly Measure[] = [
  {
    name: 'atc',
    title: 'ATC',
    operation: CapacityAtcsDocument,
    lead: 'Available transfer capacities, which can all be used at once. The day-ahead ones serve only if the coupling falls back. Later ones come on top of what is already allocated, and in intraday can be negative.',
  },
  {
    name: 'max',
    title: 'Maximum exchange',
    operation: CapacityMaxExchangesDocument,
    only: 'day_ahead',
    lead: 'The largest day-ahead exchange between two zones while all others stay at zero. These cannot be used at once.',
  },
  {
    name: 'ntc',
    title: 'NTC for balancing',
    operation: CapacityBalancingNtcsDocument,
    only: 'balancing',
    lead: 'The balancing ATC plus the net exchange that is already allocated. It can be negative against that exchange.',
  },
];
const ON_NTCS: readonly Measure[] = [
  {
    name: 'ntc',
    title: 'NTC',
    operation: CapacityNtcsDocument,
    lead: 'Net transfer capacities after validation. A later process covers only its own hours.',
  },
  {
    name: 'calculated',
    title: 'NTC before validation',
    operation: CapacityCalculatedNtcsDocument,
    lead: 'The border’s share of its corridor’s TTC less the reliability margin.',
  },
  {
    name: 'atc',
    title: 'ATC',
    operation: CapacityAtcsDocument,
    lead: 'What is left of the NTC after the capacity that is already allocated.',
  },
];

const codeOf = ({ from, to }: Border) => `${from}-${to}`;
const directionsOf = ({ from, to }: Border) => [
  { from, to },
  { from: to, to: from },
];

interface Props {
  readonly day: PublishedDay;
  readonly timeline: Timeline;
  readonly title: string;
  readonly border: Border;
  readonly tables: readonly WholeTable<Capacity>[];
}

function Comparison({ day, timeline, title, border, tables }: Props) {
  const fallbacks = capacityFallbacks(day).filter((own) => tables.some(({ timeframe }) => timeframe === own.timeframe));
  const grouped = tables.map(({ timeframe, rows }) => ({ timeframe, byDirection: groupBy(rows, borderName) }));
  const seriesOf = (direction: Border) =>
    grouped.map(({ timeframe, byDirection }) => ({
      timeframe,
      values: overTime(byDirection.get(borderName(direction)) ?? [], timeline, ({ mw }) => mw),
    }));
  const shown = directionsOf(border).map((direction) => ({ name: borderName(direction), series: seriesOf(direction) }));
  const byMtu: Column<string>[] = [
    {
      title: 'Market time unit',
      cell: (mtu) => (
        <span className="nowrap">
          {describeMtu(mtu, day.mtuMinutes)}{' '}
          {fallbacks.some((own) => own.mtu === mtu) && <Badge tone="warning">Fallback</Badge>}
        </span>
      ),
    },
    ...shown.flatMap(({ name, series }) =>
      series.map(({ timeframe, values }) =>
        figureColumn<string>(TIMEFRAME_NAMES[timeframe], `${name}, MW`, (mtu) => values[timeline.placeOf(mtu)]),
      ),
    ),
  ];
  const means = day.borders.flatMap(directionsOf).map((direction) => ({
    name: borderName(direction),
    means: seriesOf(direction).map(({ values }) => spreadOf(values).mean),
  }));
  return (
    <>
      <div className="panels">
        {shown.map(({ name, series }) => (
          <Panel key={name} title={name}>
            <Chart
              chart={timeframesChart(timeline, series, fallbacks)}
              label={`${title} of ${name} over the day, by timeframe`}
            />
          </Panel>
        ))}
      </div>
      <p className="caption">
        {describeOffsets(day.mtus)}. A gap is an MTU that the timeframe does not cover, or in which nothing limits the
        border.
        {fallbacks.length > 0 && ' An upright line with ▲ marks a fallback.'}
      </p>
      <details>
        <summary>The figures of this border</summary>
        <Table label="Capacities by market time unit" rows={day.mtus} columns={byMtu} />
      </details>
      <details>
        <summary>The means of all borders</summary>
        <Table
          label="Mean capacities"
          rows={means}
          columns={[
            { title: 'Direction', cell: ({ name }) => <span className="nowrap">{name}</span> },
            ...tables.map(({ timeframe }, place) =>
              figureColumn<(typeof means)[number]>(
                TIMEFRAME_NAMES[timeframe],
                'MW, over its own MTUs',
                (row) => row.means[place],
              ),
            ),
          ]}
        />
      </details>
      <Downloads what="All borders" tables={tables} />
    </>
  );
}

/** One border's capacity in both directions, with the timeframes on one axis. */
export function Borders({
  selection: { region, day, at },
  timeline,
}: {
  readonly selection: Selection;
  readonly timeline: Timeline;
}) {
  const [[code, setBorder], [name, setMeasure]] = [useParameter('border'), useParameter('capacity')];
  const measures = region.approach === 'ntc' ? ON_NTCS : FLOW_BASED;
  const measure = measures.find((own) => own.name === name) ?? measures[0];
  const timeframes = day.timeframes.filter((own) => own === (measure.only ?? own));
  const answer = useWholeTables(measure.operation, at, timeframes, day.publications.length);
  const border = day.borders.find((own) => directionsOf(own).map(codeOf).includes(code)) ?? day.borders.at(0);
  return (
    <Card
      title="Capacity by border"
      lead={measure.lead}
      actions={
        <>
          {border && (
            <Select
              label="Border"
              value={codeOf(border)}
              options={day.borders.map((own) => [codeOf(own), `${own.from} – ${own.to}`])}
              onChange={setBorder}
            />
          )}
          <Select
            label="Capacity"
            value={measure.name}
            options={measures.map((own) => [own.name, own.title])}
            onChange={setMeasure}
          />
        </>
      }
    >
      <Loaded answer={answer}>
        {(tables) =>
          border && tables.length > 0 ? (
            <Comparison title={measure.title} {...{ day, timeline, border, tables }} />
          ) : (
            <Empty>This capacity is not published for the day. Choose another one, or an earlier day.</Empty>
          )
        }
      </Loaded>
    </Card>
  );
}
