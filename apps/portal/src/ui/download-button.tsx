import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { download } from '../api/client';
import { Problem } from './loaded';

/** For a file that needs the token. */
export function DownloadButton({ path, children }: { readonly path: string; readonly children: ReactNode }) {
  const { mutate, isPending, error } = useMutation({ mutationFn: () => download(path) });
  return (
    <>
      <button className="link" disabled={isPending} onClick={() => mutate()}>
        {children}
      </button>
      <Problem error={error} />
    </>
  );
}
