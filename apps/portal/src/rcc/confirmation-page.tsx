import { useQuery } from '@tanstack/react-query';
import { sumOf } from '@tieline/market';
import {
  allocatedProducts,
  allocationByBorderChart,
  allocationByProductChart,
  borderName,
  formatNumber,
  timelineOf,
} from '@tieline/report/charts';
import { allocationsTable, limitNoticesTable, shortagesTable, summaryTable, tableOf } from '@tieline/tables/model';
import {
  AllocatedRowsDocument,
  AllocationToConfirmDocument,
  AwaitingDocument,
  ConfirmAllocationDocument,
} from '../../generated/rcc';
import type { AllocationToConfirmQuery, AwaitingQuery } from '../../generated/rcc';
import { ask } from '../api/client';
import { useAct, useAsk } from '../api/hooks';
import { Chart } from '../ui/chart';
import { Confirm } from '../ui/confirm';
import { Card, Empty, Headlines, Page } from '../ui/layout';
import { Loaded, Problem } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import { describeDay, describeInstant, describeOffsets } from '../ui/time';
import { rowsAs } from './rows';

const REFRESH_MS = 3000;

async function allocationsOf(id: number) {
  const rows: unknown[] = [];
  for (let hasMore = true; hasMore;) {
    const page = (await ask('rcc', AllocatedRowsDocument, { id, skip: rows.length })).run.rows;
    rows.push(...rowsAs(allocationsTable, page));
    hasMore = page?.hasMore ?? false;
  }
  return tableOf(allocationsTable, rowsAs(allocationsTable, { rows }));
}

function Figures({ id, run }: { readonly id: number; readonly run: AllocationToConfirmQuery['run'] }) {
  const allocations = useQuery({
    queryKey: ['rcc', 'allocations', id],
    queryFn: () => allocationsOf(id),
    staleTime: 'static',
  });
  const [summary, notices, shortages] = [
    rowsAs(summaryTable, run.summary),
    rowsAs(limitNoticesTable, run.limitNotices),
    rowsAs(shortagesTable, run.shortages),
  ];
  const timeline = timelineOf([tableOf(summaryTable, summary)]);
  return (
    <>
      {run.outcome?.synthetic && (
        <p className="banner warning">
          <strong>Synthetic data.</strong>
        </p>
      )}
      {run.outcome?.warnings.map((warning) => (
        <p className="banner warning" key={warning}>
          {warning}
        </p>
      ))}
      <Headlines
        figures={[
          ['Procurement cost', formatNumber(sumOf(summary, (row) => row.procurementCost ?? 0)), 'EUR'],
          ['Highest limit', formatNumber(Math.max(...summary.map((row) => row.limitPercent ?? 0)), 1), '%'],
          ['MTUs with a fallback', `${summary.filter(({ fallback }) => fallback).length} of ${summary.length}`],
          ['Largest shortage', formatNumber(Math.max(0, ...shortages.map(({ mw }) => mw))), 'MW'],
        ]}
      />
      {notices.length > 0 && (
        <Table<(typeof notices)[number]>
          label="Raised limits"
          rows={notices}
          columns={[
            { title: 'Raised limit in', cell: ({ mtu }) => mtu && describeInstant(mtu) },
            { title: 'Border', cell: borderName },
            figureColumn('Limit', '%', (row) => row.limitPercent, 1),
            { title: 'Reason', cell: ({ reason }) => reason },
          ]}
        />
      )}
      <Loaded answer={allocations}>
        {(table) =>
          table.length === 0 ? (
            <Empty>No capacity is allocated.</Empty>
          ) : (
            <>
              <h3>Capacity allocated, on all borders together</h3>
              <Chart
                label="The allocated capacity by product over the day"
                chart={allocationByProductChart(table, timeline)}
              />
              {allocatedProducts(table).map((product) => (
                <div key={product}>
                  <h3>{product} by border</h3>
                  <Chart
                    label={`The capacity allocated to ${product} by border over the day`}
                    chart={allocationByBorderChart(table, timeline, product)}
                  />
                </div>
              ))}
              <p className="caption">{describeOffsets(timeline.mtus)}.</p>
            </>
          )
        }
      </Loaded>
    </>
  );
}

function Allocation({
  run: { id, region, day, endedAt },
  onConfirm,
}: {
  readonly run: AwaitingQuery['awaitingConfirmation'][number];
  readonly onConfirm: () => void;
}) {
  const answer = useAsk('rcc', AllocationToConfirmDocument, { id }, { isFinal: true });
  const action = (
    <Confirm primary action="Confirm the allocation" disabled={!answer.data} onConfirm={onConfirm}>
      The capacity becomes firm, and is taken from the day-ahead market. This cannot be undone.
    </Confirm>
  );
  return (
    <Card
      title={`${describeDay(day)} in ${region}`}
      lead={`Run ${id}${endedAt ? `, calculated ${describeInstant(endedAt)}` : ''}.`}
      actions={action}
    >
      <Loaded answer={answer}>{({ run }) => <Figures id={id} run={run} />}</Loaded>
    </Card>
  );
}

export function ConfirmationPage() {
  const answer = useAsk('rcc', AwaitingDocument, {}, { everyMs: REFRESH_MS });
  const confirm = useAct('rcc', ConfirmAllocationDocument);
  const confirmed = confirm.data?.confirmAllocation;
  return (
    <Page
      title="Confirmation"
      lead="An allocation is firm once you confirm it (HCZCA methodology, Art. 14(5)). At its deadline, one that is not confirmed gives way to local procurement."
    >
      <Problem error={confirm.error} />
      {confirmed && (
        <p className="banner" role="status">
          The allocation of {describeDay(confirmed.day)} in {confirmed.region} is firm.
        </p>
      )}
      <Loaded answer={answer}>
        {({ awaitingConfirmation: runs }) =>
          runs.length === 0 ? (
            <Empty>No allocation waits for you. One shows here as soon as it is calculated.</Empty>
          ) : (
            runs.map((run) => <Allocation key={run.id} run={run} onConfirm={() => confirm.mutate({ id: run.id })} />)
          )
        }
      </Loaded>
    </Page>
  );
}
