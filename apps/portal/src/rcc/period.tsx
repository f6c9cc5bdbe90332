import { addDays, isDay } from '@tieline/market';
import type { ReactNode } from 'react';
import { PeriodRunsDocument } from '../../generated/rcc';
import type { PeriodRunsQuery } from '../../generated/rcc';
import { useAsk } from '../api/hooks';
import { useParameter } from '../shell/address';
import type { DeliveryKey } from '../shell/delivery-page';
import { Input, Select } from '../ui/fields';
import { Empty } from '../ui/layout';
import { Loaded, Problem } from '../ui/loaded';
import { RunStatus } from '../ui/run-status';

export type PeriodRun = PeriodRunsQuery['runs'][number];

interface Props {
  readonly delivery: DeliveryKey;
  readonly process: 'validate_forecast' | 'report';
  readonly usualDays: number;
  /** Absent for a role that only reads. */
  readonly start?: {
    readonly action: string;
    readonly error: Error | null;
    readonly isPending: boolean;
    readonly run: (firstDay: string) => void;
  };
  readonly whenNone: string;
  readonly children: (run: PeriodRun) => ReactNode;
}

const REFRESH_MS = 5000;

const periodOf = ({ firstDay, day }: PeriodRun) => (firstDay && firstDay !== day ? `${firstDay} to ${day}` : day);

/** The runs of a process over periods that end on one day: starts one, and shows the latest or the one in the address. */
export function PeriodRuns({ delivery: { region, day }, process, usualDays, start, whenNone, children }: Props) {
  const [firstDay, setFirstDay] = useParameter('from', addDays(day, 1 - usualDays));
  const [chosen, setChosen] = useParameter('run');
  const answer = useAsk('rcc', PeriodRunsDocument, { region, day, process }, { everyMs: REFRESH_MS });
  return (
    <Loaded answer={answer}>
      {({ runs }) => {
        const run = runs.find(({ id }) => String(id) === chosen) ?? runs.at(0);
        const startAndShow = () => {
          setChosen('');
          start?.run(firstDay);
        };
        return (
          <>
            <div className="toolbar">
              {run && (
                <Select
                  label="Run shown"
                  value={String(run.id)}
                  options={runs.map((own) => [String(own.id), `Run ${own.id}: ${periodOf(own)}`])}
                  onChange={setChosen}
                />
              )}
              {start && (
                <Input
                  label="First day of a new run"
                  type="date"
                  max={day}
                  value={firstDay}
                  onChange={(own) => isDay(own) && setFirstDay(own)}
                />
              )}
              {start && (
                <button className="primary" disabled={start.isPending} onClick={startAndShow}>
                  {start.action}
                </button>
              )}
            </div>
            <Problem error={start?.error ?? null} />
            {!run ? (
              <Empty>{whenNone}</Empty>
            ) : run.status === 'succeeded' ? (
              children(run)
            ) : (
              <p className="empty" role="status">
                <RunStatus run={run} /> {run.error}
              </p>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
