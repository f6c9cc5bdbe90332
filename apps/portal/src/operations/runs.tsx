import { useState } from 'react';
import { CancelRunDocument, RepeatRunDocument, StartRunDocument } from '../../generated/ccc';
import type { DayStagesQuery, Process } from '../../generated/ccc';
import { isUnderWay } from '../api/follow';
import { useAct } from '../api/hooks';
import { useParameter } from '../shell/address';
import type { DeliverySelection } from '../shell/delivery-page';
import { commandOf } from '../shell/words';
import { DownloadButton } from '../ui/download-button';
import { Select } from '../ui/fields';
import { Badge, Card, Empty } from '../ui/layout';
import { Problem } from '../ui/loaded';
import { RunStatus } from '../ui/run-status';
import { Table } from '../ui/table';
import { describeInstant } from '../ui/time';
import { Comparison } from './comparison';

type Run = DayStagesQuery['runs'][number];

const OF_THE_MARKET: readonly Process[] = ['forecast', 'allocate', 'couple', 'validate_forecast', 'settle', 'report'];

function processesOf({ key: { timeframe }, region }: DeliverySelection): Process[] {
  const isFlowBased = region.approach !== 'ntc';
  if (timeframe === 'day_ahead') return [isFlowBased ? 'day_ahead' : 'ntc', ...OF_THE_MARKET];
  return [timeframe === 'intraday' || timeframe === 'balancing' ? timeframe : 'ntc'];
}

export function Runs({
  selection,
  runs,
  current,
}: {
  readonly selection: DeliverySelection;
  readonly runs: readonly Run[];
  readonly current: readonly number[];
}) {
  const { key, caller } = selection;
  const processes = processesOf(selection);
  const [process, setProcess] = useState(processes[0]);
  const [start, cancel, repeat] = [
    useAct('ccc', StartRunDocument),
    useAct('ccc', CancelRunDocument),
    useAct('ccc', RepeatRunDocument),
  ];
  const [last] = [start, cancel, repeat].sort((a, b) => b.submittedAt - a.submittedAt);
  const [given, setGiven] = useParameter('compare');
  const compared = given
    .split(',')
    .map(Number)
    .filter((id) => runs.some((run) => run.id === id));
  const toggle = (id: number) =>
    setGiven((compared.includes(id) ? compared.filter((own) => own !== id) : [...compared.slice(-1), id]).join());
  const isOperator = caller.role === 'operator';

  const actions = isOperator && (
    <>
      <Select
        label="Process"
        value={process}
        options={processes.map((own) => [own, commandOf(own)])}
        onChange={setProcess}
      />
      <button disabled={start.isPending} onClick={() => start.mutate({ key, process })}>
        Start a run
      </button>
    </>
  );
  const actionsOf = (run: Run) => (
    <span className="run-actions">
      {isOperator &&
        (isUnderWay(run) ? (
          <button className="link" aria-label={`Cancel run ${run.id}`} onClick={() => cancel.mutate({ id: run.id })}>
            Cancel
          </button>
        ) : (
          <button className="link" aria-label={`Repeat run ${run.id}`} onClick={() => repeat.mutate({ id: run.id })}>
            Repeat
          </button>
        ))}
      <DownloadButton path={`/ccc/runs/${run.id}/study.zip`}>Export</DownloadButton>
    </span>
  );
  return (
    <>
      <Card
        wide
        title="Runs"
        lead="A run that you start changes no stage and publishes nothing. Tick two to compare them."
        actions={actions}
      >
        <Problem error={last.error} />
        {runs.length === 0 ? (
          <Empty>Nothing has run yet. The first run starts when the stage inputs ends.</Empty>
        ) : (
          <Table
            label="Runs"
            rows={runs}
            columns={[
              {
                title: 'Compare',
                cell: ({ id, status }) => (
                  <input
                    type="checkbox"
                    aria-label={`Compare run ${id}`}
                    disabled={status !== 'succeeded'}
                    checked={compared.includes(id)}
                    onChange={() => toggle(id)}
                  />
                ),
              },
              { title: 'Run', cell: ({ id }) => id },
              {
                title: 'Process',
                cell: (run) => (
                  <span className="nowrap">
                    {commandOf(run.process)} {current.includes(run.id) && <Badge tone="info">current</Badge>}{' '}
                    {run.fallback && <Badge tone="warning">fallback</Badge>}
                  </span>
                ),
              },
              {
                title: 'Status',
                cell: (run) => (
                  <>
                    <RunStatus run={run} />
                    <p className="caption">{run.error ?? run.fallback}</p>
                  </>
                ),
              },
              { title: 'Started by', cell: ({ requestedBy }) => requestedBy },
              {
                title: 'At',
                cell: ({ requestedAt }) => <span className="nowrap">{describeInstant(requestedAt)}</span>,
              },
              {
                title: 'Took',
                unit: 's',
                cell: ({ requestedAt, endedAt }) =>
                  endedAt && Math.round((Date.parse(endedAt) - Date.parse(requestedAt)) / 1000),
              },
              { title: 'Actions', cell: actionsOf },
            ]}
          />
        )}
      </Card>
      {compared.length === 2 && <Comparison firstId={Math.min(...compared)} secondId={Math.max(...compared)} />}
    </>
  );
}
