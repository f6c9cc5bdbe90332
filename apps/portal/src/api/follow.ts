import { createClient } from 'graphql-ws';
import { useEffect, useState } from 'react';
import { RunChangesDocument } from '../../generated/ccc';
import type { RunChangesSubscription } from '../../generated/ccc';
import { PATHS } from './client';
import { queryClient } from './hooks';
import { currentToken } from './token';

export type RunState = RunChangesSubscription['runChanges'];

/** It connects when the first run is followed, and closes after the last. */
const client = createClient({
  url: `${location.origin.replace(/^http/, 'ws')}${PATHS.ccc}`,
  connectionParams: () => ({ authorization: `Bearer ${currentToken()}` }),
});

export function isUnderWay({ status }: Pick<RunState, 'status'>): boolean {
  return status === 'queued' || status === 'running';
}

/** A run's state, live while it is under way. Once it has ended, the page asks for its data again. */
export function useFollowed(run: RunState): RunState {
  const [live, setLive] = useState<RunState>();
  const [id, follows] = [run.id, isUnderWay(run)];
  useEffect(() => {
    if (!follows) return undefined;
    const refresh = () => void queryClient.invalidateQueries();
    return client.subscribe<RunChangesSubscription>(
      { query: RunChangesDocument.toString(), variables: { id } },
      { next: ({ data }) => setLive(data?.runChanges), complete: refresh, error: () => setLive(undefined) },
    );
  }, [id, follows]);
  return follows && live?.id === id ? live : run;
}
