import { bars, borderName, COLOURS, formatNumber, timeChart, timelineOf } from '@tieline/report/charts';
import type { Timeline } from '@tieline/report/charts';
import { forecastErrorsTable } from '@tieline/tables/model';
import { ValidateForecastDocument, ValidationDocument } from '../../generated/rcc';
import type { ValidationQuery } from '../../generated/rcc';
import { useAct, useAsk } from '../api/hooks';
import { DeliveryPage } from '../shell/delivery-page';
import type { DeliverySelection } from '../shell/delivery-page';
import { Chart } from '../ui/chart';
import { Card, Cards, Empty, Headlines } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import { describeOffsets } from '../ui/time';
import { Curves } from './curves';
import { PeriodRuns } from './period';

type Validation = NonNullable<ValidationQuery['forecastValidation']>;

const PERIOD_DAYS = 28;

/** By day over a period, and by MTU for one day. */
function Errors({ days, mtus }: Validation) {
  const byDay = days.length > 1;
  const ofMtus = timelineOf([
    { definition: forecastErrorsTable, length: mtus.length, columns: { mtu: mtus.map(({ mtu }) => mtu) } },
  ]);
  const timeline: Timeline = byDay ? { ...ofMtus, labels: days.map(({ day }) => day?.slice(5) ?? '') } : ofMtus;
  const axis = byDay ? 'A day without a bar has no loss, or is not validated.' : `${describeOffsets(timeline.mtus)}.`;
  const one = byDay ? days.map((own) => own.forecastErrorOne) : mtus.map((own) => own.welfareLoss);
  const two = byDay ? days.map((own) => own.forecastErrorTwo) : mtus.map((own) => own.overAllocatedMw);
  return (
    <>
      <Card title="Forecast error one" lead={`The welfare that the best allocation would have added. ${axis}`}>
        <Chart
          label="The loss of welfare over the period"
          chart={timeChart(timeline, 'EUR', [bars('Welfare lost', one, COLOURS.vermilion)])}
        />
      </Card>
      <Card
        title="Forecast error two"
        lead={
          byDay
            ? "The capacity allocated beyond the best, as each day's mean weighted by the loss."
            : 'The capacity allocated beyond the best, on all borders together.'
        }
      >
        <Chart
          label="The over-allocation over the period"
          chart={timeChart(timeline, 'MW', [bars('Over-allocated', two, COLOURS.blue)])}
        />
      </Card>
    </>
  );
}

function Outcome({
  selection: { key, caller },
  validation,
}: {
  readonly selection: DeliverySelection;
  readonly validation: Validation;
}) {
  const { run, summary, days, mtus, borders, recommendations } = validation;
  const lacking = days.filter(({ validated }) => !validated);
  const used = borders
    .filter(({ meanAllocatedMw }) => meanAllocatedMw > 0)
    .sort((a, b) => (b.forecastErrorTwo ?? 0) - (a.forecastErrorTwo ?? 0));
  return (
    <>
      {run.outcome?.synthetic && (
        <p className="banner warning">
          <strong>Synthetic data.</strong> These figures say nothing about the real market.
        </p>
      )}
      <Headlines
        figures={[
          ['Forecast error one', formatNumber(summary.forecastErrorOne), 'EUR'],
          ['Forecast error two', formatNumber(summary.forecastErrorTwo, 1), 'MW'],
          ['Welfare gained', formatNumber(summary.welfareGain), 'EUR'],
          ['Validated', formatNumber(summary.validatedMtus), 'MTUs'],
        ]}
      />
      {lacking.length > 0 && (
        <details className="banner">
          <summary>
            {lacking.length} of {days.length} days are not wholly validated. What is lacking is left out, and never
            counts as no error.
          </summary>
          <Table
            label="Days not validated"
            rows={lacking}
            columns={[
              { title: 'Day', cell: ({ day }) => day },
              { title: 'Why', cell: ({ detail }) => detail },
            ]}
          />
        </details>
      )}
      <Cards>
        {mtus.length > 0 && <Errors {...validation} />}
        {mtus.length > 0 && (caller.role === 'rcc' || caller.role === 'regulator') && (
          <Curves region={key.region} errors={mtus} />
        )}
        <Card
          title="By border"
          lead="Means over the period. A forecast value below the actual one leads to over-allocation."
        >
          {used.length === 0 ? (
            <Empty>No border has had an allocation.</Empty>
          ) : (
            <Table<(typeof used)[number]>
              label="Forecast errors by border"
              rows={used}
              columns={[
                { title: 'Border', cell: (own) => <span className="nowrap">{borderName(own)}</span> },
                figureColumn('Error two', 'MW', (own) => own.forecastErrorTwo, 1),
                figureColumn('Allocated', 'MW', (own) => own.meanAllocatedMw, 1),
                figureColumn('Forecast value', 'EUR/MW/h', (own) => own.meanForecastValue, 2),
                figureColumn('Actual value', 'EUR/MW/h', (own) => own.meanActualValue, 2),
              ]}
            />
          )}
        </Card>
        <Card
          title="Recommendations"
          lead="What the figures suggest, the weightiest first (HCZCA methodology, Art. 19(1)(b))."
        >
          {recommendations.length === 0 && <Empty>The figures show no bias.</Empty>}
          <ul className="plain-list">
            {recommendations.map(({ text }) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </Card>
      </Cards>
    </>
  );
}

function Validated({ selection, id }: { readonly selection: DeliverySelection; readonly id: number }) {
  const answer = useAsk('rcc', ValidationDocument, { region: selection.key.region, id }, { isFinal: true });
  return (
    <Loaded answer={answer}>
      {({ forecastValidation: validation }) => validation && <Outcome selection={selection} validation={validation} />}
    </Loaded>
  );
}

export function ForecastPage() {
  const { mutate, error, isPending } = useAct('rcc', ValidateForecastDocument);
  return (
    <DeliveryPage
      dayAheadOnly
      looksBack
      title="Forecast validation"
      lead="The allocations that were made, held against the actual energy bids."
    >
      {(selection) => {
        const { key, caller } = selection;
        const run = (firstDay: string) => mutate({ region: key.region, day: key.day, firstDay });
        return (
          <PeriodRuns
            delivery={key}
            process="validate_forecast"
            usualDays={PERIOD_DAYS}
            start={caller.role === 'rcc' ? { action: 'Validate the period', error, isPending, run } : undefined}
            whenNone="No validation ends on this day. A day is validated by itself once it is published and the RCC has sent its actual bids."
          >
            {({ id }) => <Validated selection={selection} id={id} />}
          </PeriodRuns>
        );
      }}
    </DeliveryPage>
  );
}
