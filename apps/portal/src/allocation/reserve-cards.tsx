import { RESERVE_DIRECTIONS } from '@tieline/market';
import type { Product } from '@tieline/market';
import { procurementCostChart, reserveIncomeChart, reservePricesChart } from '@tieline/report/charts';
import type { Timeline } from '@tieline/report/charts';
import { exchangesTable, reservePricesTable, summaryTable, tableOf } from '@tieline/tables/model';
import { useParameter } from '../shell/address';
import type { Selection } from '../shell/day-page';
import { Chart } from '../ui/chart';
import { Select } from '../ui/fields';
import { Card, Empty } from '../ui/layout';
import { figureColumn, Table } from '../ui/table';
import type { Column } from '../ui/table';
import { describeMtu, describeOffsets } from '../ui/time';
import type { AllocatedDay, Edition } from './allocated-day';
import { CsvLink } from './csv-link';

const ZONE_COLUMNS: readonly Column<AllocatedDay['prices'][number]>[] = [
  { title: 'Zone', cell: ({ zone }) => zone },
  figureColumn('Price', 'EUR/MW/h', ({ price }) => price, 2),
  figureColumn('Procured', 'MW', ({ procuredMw }) => procuredMw, 1),
  figureColumn('Cost', 'EUR', ({ procurementCost }) => procurementCost),
];

interface Props {
  readonly selection: Selection;
  readonly edition: Edition;
  readonly data: AllocatedDay;
  readonly timeline: Timeline;
  readonly product: Product;
}

export function ReserveCards({ selection: { day, mtu }, edition, data, timeline, product }: Props) {
  const [wanted, setDirection] = useParameter('direction', 'up');
  const direction = RESERVE_DIRECTIONS.find((own) => own === wanted) ?? 'up';
  const [reserve, offsets] = [`${product} ${direction}`, describeOffsets(day.mtus)];
  const prices = data.prices.filter((row) => row.product === product && row.direction === direction);
  const none = <Empty>No {reserve} is procured. Choose another product or direction.</Empty>;
  return (
    <>
      <Card
        title={`Reserve prices, ${reserve}`}
        lead={`By zone. ${offsets}.`}
        actions={<Select label="Direction" value={direction} options={RESERVE_DIRECTIONS} onChange={setDirection} />}
      >
        {prices.length === 0 ? (
          none
        ) : (
          <Chart
            chart={reservePricesChart(tableOf(reservePricesTable, prices), timeline, product, direction)}
            label={`The price of ${reserve} by zone over the day`}
          />
        )}
        <p>
          <CsvLink field="reservePrices" edition={edition}>
            Reserve prices
          </CsvLink>
        </p>
      </Card>
      <Card
        title={`Procurement, ${reserve}`}
        lead={`${describeMtu(mtu, day.mtuMinutes)}. Each zone's own accepted bids.`}
      >
        {prices.length === 0 ? (
          none
        ) : (
          <Table label="Procurement by zone" columns={ZONE_COLUMNS} rows={prices.filter((row) => row.mtu === mtu)} />
        )}
        <p>
          <CsvLink field="procuredBids" edition={edition}>
            Procured bids
          </CsvLink>
        </p>
      </Card>
      <Card title="Procurement cost" lead={`All accepted bids at their own prices. ${offsets}.`}>
        <Chart
          chart={procurementCostChart(tableOf(summaryTable, data.summary), timeline)}
          label="The procurement cost over the day"
        />
        <p>
          <CsvLink field="allocationSummary" edition={edition}>
            Summary
          </CsvLink>
        </p>
      </Card>
      <Card
        title="Congestion income from reserves"
        lead={`The MW that cross a border, times the difference in price. ${offsets}.`}
      >
        {data.exchanges.length === 0 ? (
          <Empty>No reserves cross a border on this day.</Empty>
        ) : (
          <Chart
            chart={reserveIncomeChart(tableOf(exchangesTable, data.exchanges), timeline)}
            label="The congestion income by product over the day"
          />
        )}
        <p>
          <CsvLink field="reserveExchanges" edition={edition}>
            Exchanges
          </CsvLink>
        </p>
      </Card>
    </>
  );
}
