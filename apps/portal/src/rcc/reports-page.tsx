import type { ReportKind } from '@tieline/market';
import { formatNumber } from '@tieline/report/charts';
import { reportPeriodsTable } from '@tieline/tables/model';
import { PublishReportsDocument, ReportsOfRunDocument, WriteReportsDocument } from '../../generated/rcc';
import { useAct, useAsk } from '../api/hooks';
import { DeliveryPage } from '../shell/delivery-page';
import { Confirm } from '../ui/confirm';
import { DownloadButton } from '../ui/download-button';
import { Badge, Card } from '../ui/layout';
import { Loaded, Problem } from '../ui/loaded';
import { Table } from '../ui/table';
import { PeriodRuns } from './period';
import { rowsAs } from './rows';

const QUARTER_DAYS = 91;

const NAMES: Readonly<Record<ReportKind, string>> = {
  forecast: 'Forecast efficiency',
  welfare: 'Welfare of the allocation',
  reductions: 'Reductions of capacity',
  annual: 'Annual report on capacity calculation',
};

function Reports({ id, mayPublish }: { readonly id: number; readonly mayPublish: boolean }) {
  const answer = useAsk('rcc', ReportsOfRunDocument, { id }, { isFinal: true });
  const publish = useAct('rcc', PublishReportsDocument);
  const action = mayPublish && (
    <Confirm action="Publish the reports" onConfirm={() => publish.mutate({ id })}>
      Anyone can then read them, with withheld CNECs made anonymous. This cannot be undone.
    </Confirm>
  );
  return (
    <Card
      title={`Reports of run ${id}`}
      lead="Each is one HTML file that prints on A4. It marks the texts that a person has yet to write."
      actions={action}
    >
      <Problem error={publish.error} />
      {publish.isSuccess && (
        <p className="banner" role="status">
          The reports are public, under Data quality.
        </p>
      )}
      <Loaded answer={answer}>
        {({ run }) => (
          <Table
            label="Reports"
            rows={rowsAs(reportPeriodsTable, run.rows)}
            columns={[
              {
                title: 'Report',
                cell: ({ report }) => (
                  <DownloadButton path={`/rcc/runs/${id}/${report}-report.html`}>{NAMES[report]}</DownloadButton>
                ),
              },
              {
                title: 'Period',
                cell: (own) => (
                  <>
                    {own.firstDay} to {own.lastDay}{' '}
                    {own.short && <Badge tone="warning">under {own.legalMonths} months</Badge>}{' '}
                    {own.synthetic && <Badge>synthetic</Badge>}
                  </>
                ),
              },
              {
                title: 'With data',
                unit: 'MTUs',
                cell: (own) => `${formatNumber(own.coveredMtus)} of ${formatNumber(own.periodMtus)}`,
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

export function ReportsPage() {
  const { mutate, error, isPending } = useAct('rcc', WriteReportsDocument);
  return (
    <DeliveryPage
      dayAheadOnly
      looksBack
      title="Reports"
      lead="The quarterly and yearly reports, from what was operated."
    >
      {({ key, caller }) => {
        const writes = caller.role !== 'regulator';
        const run = (firstDay: string) => mutate({ region: key.region, day: key.day, firstDay });
        return (
          <PeriodRuns
            delivery={key}
            process="report"
            usualDays={QUARTER_DAYS}
            start={writes ? { action: 'Write the reports', error, isPending, run } : undefined}
            whenNone={`No reports end on this day. ${writes ? 'Choose their first day, and write them.' : 'Choose another last day.'}`}
          >
            {({ id }) => <Reports key={id} id={id} mayPublish={writes} />}
          </PeriodRuns>
        );
      }}
    </DeliveryPage>
  );
}
