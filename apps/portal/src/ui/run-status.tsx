import { useFollowed } from '../api/follow';
import type { RunState } from '../api/follow';
import { Badge } from './layout';
import type { Tone } from './layout';

const TONES: Readonly<Record<RunState['status'], Tone>> = {
  queued: 'neutral',
  running: 'info',
  succeeded: 'good',
  failed: 'bad',
  cancelled: 'warning',
};

export function RunStatus({ run }: { readonly run: RunState }) {
  const { id, status, progress } = useFollowed(run);
  return (
    <span className="run-status">
      <Badge tone={TONES[status]}>{status}</Badge>
      {status === 'running' && (
        <progress aria-label={`Progress of run ${id}`} value={progress?.done} max={progress?.total} />
      )}
      {status === 'running' && progress && (
        <small>
          {progress.step}: {progress.done} of {progress.total} MTUs
        </small>
      )}
    </span>
  );
}
