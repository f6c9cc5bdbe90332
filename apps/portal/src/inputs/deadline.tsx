import type { DueInputsQuery } from '../../generated/ccc';
import { STAGE_NAMES } from '../shell/words';
import { Badge } from '../ui/layout';
import { describeInstant } from '../ui/time';
import { timeLeft } from './due';

export type Due = DueInputsQuery['delivery']['due'][number];

const SOON_MS = 3_600_000;

/** `now` is the service's time. A day that the operator drives has stages, and no times. */
export function Deadline({ due: { dueBy, deadline, isOpen }, now }: { readonly due: Due; readonly now: string }) {
  if (!dueBy) return <>Any time</>;
  const isSoon = !!deadline && Date.parse(deadline) - Date.parse(now) < SOON_MS;
  return (
    <>
      {deadline ? describeInstant(deadline) : `End of ${STAGE_NAMES[dueBy].toLowerCase()}`}{' '}
      {!isOpen && <Badge>gate closed</Badge>}
      {isOpen && deadline && <Badge tone={isSoon ? 'warning' : 'info'}>{timeLeft(deadline, now)}</Badge>}
    </>
  );
}
