import { addDays, compareText, isDay, unique } from '@tieline/market';
import { formatNumber } from '@tieline/report/charts';
import { QualityIndicatorsDocument } from '../../generated/publication';
import type { Timeframe } from '../../generated/publication';
import { useAsk } from '../api/hooks';
import { useParameter } from '../shell/address';
import { DayPage } from '../shell/day-page';
import type { Selection } from '../shell/day-page';
import { TIMEFRAME_NAMES } from '../shell/words';
import { Input, Select } from '../ui/fields';
import { Badge, Card, Empty, Headlines } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import type { Column } from '../ui/table';
import { describeDay } from '../ui/time';
import { chosen, percentOnTime, totalOf, totalsBy } from './indicators';
import type { Counts, Indicators } from './indicators';
import { PublishedReports } from './published-reports';

const USUAL_DAYS = 30;
/** The longest period that the service sums. */
const MOST_DAYS = 366;
const FLOW_BASED: readonly Timeframe[] = ['day_ahead', 'intraday', 'balancing'];
const ON_NTCS: readonly Timeframe[] = ['day_ahead', 'process_1', 'process_2', 'update'];

const faults = (title: string, name: keyof Counts, tone: 'bad' | 'warning'): Column<Counts> => ({
  title,
  unit: '',
  cell: (row) => (row[name] > 0 ? <Badge tone={tone}>{formatNumber(row[name])}</Badge> : 0),
});

const COUNTS: readonly Column<Counts>[] = [
  figureColumn('Deliveries', '', (row) => row.deliveries),
  figureColumn('On time', '', (row) => row.onTime),
  figureColumn('Share on time', '%', percentOnTime),
  figureColumn('Sent by the operator', '', (row) => row.sentByOperator),
  faults('Missing', 'missing', 'bad'),
  figureColumn('Accepted versions', '', (row) => row.versions),
  faults('Refused', 'refused', 'warning'),
  faults('Late', 'late', 'warning'),
];

interface TotalsProps {
  readonly rows: readonly Indicators[];
  readonly by: 'provider' | 'dataset';
  readonly lead: string;
  readonly onChoose: (name: string) => void;
}

function Totals({ rows, by, lead, onChoose }: TotalsProps) {
  const title = by === 'provider' ? 'Provider' : 'Data set';
  const label = `By ${title.toLowerCase()}`;
  const first: Column<{ name: string }> = {
    title,
    cell: ({ name }) => (
      <button className="link nowrap" onClick={() => onChoose(name)}>
        {name}
      </button>
    ),
  };
  return (
    <Card title={label} lead={lead}>
      <Table<Counts & { name: string }> label={label} rows={totalsBy(rows, by)} columns={[first, ...COUNTS]} />
    </Card>
  );
}

function Quality({ selection: { region, at } }: { readonly selection: Selection }) {
  const [usual, earliest] = [addDays(at.day, 1 - USUAL_DAYS), addDays(at.day, 1 - MOST_DAYS)];
  const [[firstDay, setFirstDay], [given, setTimeframe]] = [useParameter('from', usual), useParameter('timeframe')];
  const [[provider, setProvider], [dataset, setDataset]] = [useParameter('provider'), useParameter('dataset')];
  const timeframes = region.approach === 'ntc' ? ON_NTCS : FLOW_BASED;
  const timeframe = timeframes.find((own) => own === given) ?? null;
  const isPeriod = isDay(firstDay) && earliest <= firstDay && firstDay <= at.day;
  const answer = useAsk(
    'publication',
    QualityIndicatorsDocument,
    { ...at, firstDay, timeframe },
    { enabled: isPeriod, keepsLast: true },
  );
  const all = answer.data?.dataQuality ?? [];
  const optionsOf = (column: 'provider' | 'dataset', own: string) => [
    ['', 'All'] as const,
    ...unique([...all.map((row) => row[column] ?? ''), own])
      .filter(Boolean)
      .sort(compareText),
  ];
  const rows = chosen(all, provider, dataset);
  const total = totalOf(rows);
  const file = new URLSearchParams(
    Object.entries({ ...at, firstDay, timeframe: timeframe ?? '', provider, dataset }).filter(([, value]) => value),
  );
  return (
    <>
      <div className="toolbar">
        <Input
          label="First day of the period"
          type="date"
          min={earliest}
          max={at.day}
          value={firstDay}
          onChange={setFirstDay}
        />
        <Select
          label="Timeframe"
          value={timeframe ?? ''}
          options={[['', 'All'], ...timeframes.map((own) => [own, TIMEFRAME_NAMES[own]] as const)]}
          onChange={setTimeframe}
        />
        <Select label="Provider" value={provider} options={optionsOf('provider', provider)} onChange={setProvider} />
        <Select label="Data set" value={dataset} options={optionsOf('dataset', dataset)} onChange={setDataset} />
        {isPeriod && rows.length > 0 && (
          <a className="button" href={`/downloads/dataQuality.csv?${file.toString()}`} download>
            Download CSV
          </a>
        )}
      </div>
      {isPeriod ? (
        <Loaded answer={answer}>
          {() =>
            rows.length === 0 ? (
              <Empty>
                No delivery matches. Only timeframes with final capacities count: choose a longer period, or fewer
                filters.
              </Empty>
            ) : (
              <>
                <Headlines
                  figures={[
                    ['Deliveries', formatNumber(total.deliveries)],
                    ['On time', formatNumber(percentOnTime(total), 1), '%'],
                    ['Sent by the operator', formatNumber(total.sentByOperator), 'deliveries'],
                    ['Missing', formatNumber(total.missing), 'deliveries'],
                    ['Refused or late', formatNumber(total.refused + total.late), 'submissions'],
                  ]}
                />
                <Totals
                  rows={rows}
                  by="provider"
                  onChoose={setProvider}
                  lead={`${describeDay(firstDay)} to ${describeDay(at.day)}. A delivery is one data set in one timeframe of a day. It is on time if a version was accepted before the gate closed; else the operator has sent one in its place, or it is missing.`}
                />
                <Totals
                  rows={rows}
                  by="dataset"
                  onChoose={setDataset}
                  lead="A submission is refused if it fails the automated checks, and late if it comes after the gate has closed."
                />
              </>
            )
          }
        </Loaded>
      ) : (
        <Empty>
          Choose a first day from {earliest} to {at.day}. The period ends on the delivery day.
        </Empty>
      )}
      <PublishedReports region={at.region} />
    </>
  );
}

export function QualityPage() {
  return (
    <DayPage
      title="Data quality"
      lead="How completely and punctually each provider has delivered its inputs, over a period that ends on the delivery day."
    >
      {(selection) => <Quality selection={selection} />}
    </DayPage>
  );
}
