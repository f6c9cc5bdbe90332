import { AdvanceDocument, DriveByHandDocument, FallBackDocument, ReopenDocument } from '../../generated/ccc';
import type { DayStagesQuery } from '../../generated/ccc';
import { useAct } from '../api/hooks';
import type { DeliverySelection } from '../shell/delivery-page';
import { STAGE_NAMES } from '../shell/words';
import { Confirm } from '../ui/confirm';
import { Card } from '../ui/layout';
import { Problem } from '../ui/loaded';
import { describeInstant } from '../ui/time';

interface Props {
  readonly selection: DeliverySelection;
  readonly delivery: DayStagesQuery['delivery'];
}

function leadOf({ stage, byHand, correction }: Props['delivery']): string {
  const driver = byHand
    ? 'An operator drives this day by hand, so the times below do not hold.'
    : 'The timetable drives this day.';
  const waiting = stage === 'confirmation' ? " It waits for the RCC's confirmation." : '';
  return `${driver}${waiting}${correction ? ` It was opened again: ${correction}` : ''}`;
}

export function Stages({ selection: { key, caller }, delivery }: Props) {
  const { stage, stages, byHand } = delivery;
  const [advance, drive] = [useAct('ccc', AdvanceDocument), useAct('ccc', DriveByHandDocument)];
  const [fallBack, reopen] = [useAct('ccc', FallBackDocument), useAct('ccc', ReopenDocument)];
  const [last] = [advance, drive, fallBack, reopen].sort((a, b) => b.submittedAt - a.submittedAt);
  const calculates = [
    'calculation',
    'allocation',
    'confirmation',
    key.timeframe === 'day_ahead' ? 'pre_final' : 'final',
  ].includes(stage);
  const hasTimetable = stages.some(({ endsAt }) => endsAt);
  const actions = caller.role === 'operator' && (
    <>
      {!['calculation', 'allocation', 'confirmation', 'published'].includes(stage) && (
        <Confirm
          key={stage}
          primary
          action={`End ${STAGE_NAMES[stage].toLowerCase()}`}
          disabled={advance.isPending}
          onConfirm={() => advance.mutate({ key, from: stage })}
        >
          {stage === 'final'
            ? 'The results become public. After that, only a correction can change them.'
            : 'What is due by the end of this stage is refused from now on.'}
        </Confirm>
      )}
      {calculates && (
        <Confirm
          action="Fall back"
          asks="Reason, which is published"
          onConfirm={(reason) => fallBack.mutate({ key, reason })}
        >
          The lawful fallback takes the place of the calculation.
        </Confirm>
      )}
      {stage !== 'inputs' && (
        <Confirm
          action="Open again"
          asks="Reason, which is published"
          onConfirm={(reason) => reopen.mutate({ key, reason })}
        >
          The day goes back to its inputs, by hand. What is public stays so until its next version, and a firm
          allocation stays.
        </Confirm>
      )}
      {stage !== 'published' && !byHand && (
        <button onClick={() => drive.mutate({ key, byHand: true })}>Drive by hand</button>
      )}
      {stage !== 'published' && byHand && hasTimetable && (
        <Confirm action="Give to the timetable" onConfirm={() => drive.mutate({ key, byHand: false })}>
          Each stage whose time has passed ends at once, with a fallback where something is lacking.
        </Confirm>
      )}
    </>
  );
  return (
    <Card wide title="Stages" lead={leadOf(delivery)} actions={actions}>
      <Problem error={last.error} />
      <ol className="stages">
        {stages.map(({ stage: own, endsAt, isOver }, place) => {
          const isDone = isOver || (own === stage && own === 'published');
          return (
            <li key={own} className={isDone ? 'over' : undefined} aria-current={own === stage ? 'step' : undefined}>
              <span className="mark" aria-hidden>
                {isDone ? '✓' : place + 1}
              </span>
              <strong>
                {STAGE_NAMES[own]}
                {isOver && <span className="unseen">, over</span>}
              </strong>
              {endsAt && (
                <small>
                  until {describeInstant(endsAt).slice(0, 10)}
                  <br />
                  {describeInstant(endsAt).slice(11)}
                </small>
              )}
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
