import type { Product } from '@tieline/market';
import { borderLimitChart, borderName, overTime, valueCurvesChart } from '@tieline/report/charts';
import type { Timeline } from '@tieline/report/charts';
import { useEffect, useState } from 'react';
import { ValueCurvesDocument } from '../../generated/publication';
import { useAsk } from '../api/hooks';
import type { Selection } from '../shell/day-page';
import { Chart } from '../ui/chart';
import { Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import type { Column } from '../ui/table';
import { describeMtu, describeOffsets } from '../ui/time';
import type { AllocatedDay, Edition } from './allocated-day';
import { CsvLink } from './csv-link';
import { describeCurves } from './words';
import type { Curves } from './words';

/** Each request is a calculation, so none is sent while the slider moves. */
const SETTLE_MS = 400;

const STEP_COLUMNS: readonly Column<Curves['steps'][number]>[] = [
  figureColumn('From', 'MW', ({ fromMw }) => fromMw, 1),
  figureColumn('To', 'MW', ({ toMw }) => toMw, 1),
  figureColumn('Reserves', 'EUR/MW/h', ({ reserveValue }) => reserveValue, 2),
  figureColumn('Energy', 'EUR/MW/h', ({ energyValue }) => energyValue, 2),
];

function useIsSettled(key: string): boolean {
  const [settled, setSettled] = useState(key);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(key), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [key]);
  return settled === key;
}

function ValueCurves({ curves, name }: { readonly curves: Curves; readonly name: string }) {
  const { steps, joinedMtus, searchFinished } = curves;
  const csv = [
    'fromMw,toMw,reserveValue,energyValue',
    ...steps.map((step) => [step.fromMw, step.toMw, step.reserveValue, step.energyValue].join()),
    '',
  ].join('\n');
  return (
    <>
      <p className="banner" role="status">
        {describeCurves(curves)}
        {joinedMtus.length > 1 &&
          ` Blocks or ramps join ${joinedMtus.length} MTUs, and the values count the effect in all of them.`}
        {!searchFinished && ' The search over indivisible bids was cut short, so the values are approximate.'}
      </p>
      {steps.length > 0 && (
        <>
          <Chart
            chart={valueCurvesChart(curves)}
            label="The value of capacity for reserves and for energy, against the MW allocated"
          />
          <details>
            <summary>The figures</summary>
            <Table label="Steps of the value curves" columns={STEP_COLUMNS} rows={steps} />
          </details>
          <p>
            <a href={`data:text/csv,${encodeURIComponent(csv)}`} download={`value-curves-${name}.csv`}>
              Value curves (CSV)
            </a>
          </p>
        </>
      )}
    </>
  );
}

interface Props {
  readonly selection: Selection;
  readonly edition: Edition;
  readonly data: AllocatedDay;
  readonly timeline: Timeline;
  readonly border: { readonly from: string; readonly to: string };
  readonly product: Product;
}

/** One border: its value curves in the MTU, and its share of the capacity over the day. */
export function BorderCards({ selection: { region, day, mtu }, edition, data, timeline, border, product }: Props) {
  const { from, to } = border;
  const variables = { ...edition, mtu, from, to, product };
  const enabled = useIsSettled(JSON.stringify(variables));
  const answer = useAsk('publication', ValueCurvesDocument, variables, { enabled, keepsLast: true, isFinal: true });
  const [name, ceiling] = [borderName(border), answer.data?.valueCurves?.maxLimitPercent ?? null];
  const use = data.limitUse.filter((row) => row.from === from && row.to === to);
  const share = overTime(use, timeline, ({ percent }) => percent, 0);
  // A border without an allocation has no row. A domain's limit is the same for all, but an NTC's is its own.
  const ofAll = overTime(region.approach === 'ntc' ? [] : data.summary, timeline, (row) =>
    row.fallbackCause ? null : row.limitPercent,
  );
  const limit = overTime(use, timeline, ({ limitPercent }) => limitPercent).map((own, at) => own ?? ofAll[at]);
  const ofWhat =
    region.approach === 'ntc'
      ? 'The share of the NTC that all products take. The limit shows where something is allocated.'
      : 'The share of the RAM that all allocations take, on the fullest constraint that this border loads.';
  return (
    <>
      <Card
        title={`Value of capacity, ${name}, ${product}`}
        lead={`${describeMtu(mtu, day.mtuMinutes)}. What one more MW saves in reserves and costs the energy market, with all other allocations as made. Each step is a mean.`}
      >
        <Loaded answer={answer}>
          {({ valueCurves }) =>
            answer.isPlaceholderData ? (
              <p className="loading calculating" role="status">
                Calculating the curves. This takes a few seconds…
              </p>
            ) : valueCurves ? (
              <ValueCurves curves={valueCurves} name={[from, to, product, mtu.replaceAll(':', '')].join('-')} />
            ) : (
              <Empty>There are no curves for this MTU. Choose another one above.</Empty>
            )
          }
        </Loaded>
      </Card>
      <Card title={`Against the limit, ${name}`} lead={`${ofWhat} ${describeOffsets(day.mtus)}.`}>
        <Chart
          chart={{ ...borderLimitChart(share, limit, ceiling, timeline), height: 380 }}
          label={`The share of capacity that is allocated on ${name} over the day, against the limit`}
        />
        <p className="caption">
          The limit rises towards the ceiling only where demand cannot be met otherwise. The ceiling is that of the
          chosen MTU.
        </p>
        <p className="actions">
          <CsvLink field="limitUse" edition={edition}>
            Use of the limit
          </CsvLink>
          <CsvLink field="marketValues" edition={edition}>
            Market values
          </CsvLink>
        </p>
      </Card>
    </>
  );
}
