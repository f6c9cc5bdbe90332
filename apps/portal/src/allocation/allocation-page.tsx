import { groupBy, PRODUCTS, sumOf } from '@tieline/market';
import {
  allocationByBorderChart,
  allocationByProductChart,
  borderName,
  formatNumber,
  timelineOf,
} from '@tieline/report/charts';
import { allocationsTable, summaryTable, tableOf } from '@tieline/tables/model';
import { useAddress } from '../shell/address';
import { DayPage } from '../shell/day-page';
import type { Selection } from '../shell/day-page';
import { Chart } from '../ui/chart';
import { Select } from '../ui/fields';
import { Card, Cards, Empty, Headlines } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { describeOffsets } from '../ui/time';
import { useAllocatedDay } from './allocated-day';
import type { AllocatedDay, Edition } from './allocated-day';
import './allocation.css';
import { BorderCards } from './border-cards';
import { CsvLink } from './csv-link';
import { FlagsCard } from './flags-card';
import { ReserveCards } from './reserve-cards';

interface Props {
  readonly selection: Selection;
  readonly edition: Edition;
}

const keyOf = ({ from, to }: { from: string; to: string }) => `${from}>${to}`;

/** The border and product with the most over the day. The page opens on them. */
function largestOf({ allocations }: AllocatedDay) {
  const groups = [...groupBy(allocations, (row) => `${keyOf(row)} ${row.product}`).values()];
  return groups.sort((a, b) => sumOf(b, ({ mw }) => mw) - sumOf(a, ({ mw }) => mw)).at(0)?.[0];
}

function Allocation({ selection, edition, data }: Props & { readonly data: AllocatedDay }) {
  const { day } = selection;
  const [parameters, change] = useAddress();
  const largest = largestOf(data);
  const borders = day.borders
    .flatMap(({ from, to }) => [
      { from, to },
      { from: to, to: from },
    ])
    .sort((a, b) => keyOf(a).localeCompare(keyOf(b)));
  const border = borders.find((own) => keyOf(own) === parameters.get('border')) ?? largest ?? borders.at(0);
  const products = PRODUCTS.filter((own) => data.prices.some((row) => row.product === own));
  const product =
    products.find((own) => own === parameters.get('product')) ?? largest?.product ?? products.at(0) ?? 'aFRR';
  const [timeline, allocations] = [
    timelineOf([tableOf(summaryTable, data.summary)]),
    tableOf(allocationsTable, data.allocations),
  ];
  const [shared, offsets] = [{ selection, edition, data, timeline, product }, describeOffsets(day.mtus)];
  return (
    <>
      <Headlines
        figures={[
          ['Allocated, mean', formatNumber(sumOf(data.allocations, ({ mw }) => mw) / day.mtus.length), 'MW'],
          [
            'Highest share taken',
            formatNumber(
              data.limitUse.reduce((most, row) => Math.max(most, row.percent), 0),
              1,
            ),
            '%',
          ],
          ['Procurement cost', formatNumber(sumOf(data.summary, (row) => row.procurementCost ?? 0)), 'EUR'],
          ['Congestion income', formatNumber(sumOf(data.exchanges, (row) => row.congestionIncome)), 'EUR'],
        ]}
      />
      <FlagsCard {...shared} />
      <div className="toolbar">
        {border && (
          <Select
            label="Border"
            value={keyOf(border)}
            options={borders.map((own) => [keyOf(own), borderName(own)])}
            onChange={(own) => change({ border: own })}
          />
        )}
        <Select label="Product" value={product} options={products} onChange={(own) => change({ product: own })} />
      </div>
      <Cards>
        {border && <BorderCards {...shared} border={border} />}
        {largest ? (
          <>
            <Card
              wide
              title={`Allocated by border, ${product}`}
              lead={`In the direction of the capacity. ${offsets}.`}
              actions={
                <CsvLink field="allocations" edition={edition}>
                  Allocations
                </CsvLink>
              }
            >
              <Chart
                chart={allocationByBorderChart(allocations, timeline, product)}
                label={`The MW allocated to ${product} by border over the day`}
              />
            </Card>
            <Card wide title="Allocated by product" lead={`The sum over all borders. ${offsets}.`}>
              <Chart
                chart={allocationByProductChart(allocations, timeline)}
                label="The MW allocated by product over the day"
              />
            </Card>
          </>
        ) : (
          <Card wide title="Allocated by border">
            <Empty>No capacity is allocated to reserves on this day. The value curves say why.</Empty>
          </Card>
        )}
        <ReserveCards {...shared} />
      </Cards>
    </>
  );
}

function Published(props: Props) {
  return <Loaded answer={useAllocatedDay(props.edition)}>{(data) => <Allocation {...props} data={data} />}</Loaded>;
}

export function AllocationPage() {
  return (
    <DayPage
      title="Allocation"
      lead="Cross-zonal capacity goes to reserves as long as they value it more than energy does, up to a limit."
      byMtu
    >
      {(selection) => {
        const versions = selection.day.publications
          .filter(({ part }) => part === 'allocate')
          .map(({ version }) => version);
        return versions.length > 0 ? (
          <Published selection={selection} edition={{ ...selection.at, version: Math.max(...versions) }} />
        ) : (
          <Empty>
            No allocation is published for this day. Where there is one, it comes with the day-ahead capacities. Choose
            another day above.
          </Empty>
        );
      }}
    </DayPage>
  );
}
