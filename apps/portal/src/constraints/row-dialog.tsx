import { useEffect, useId, useRef } from 'react';
import type { ReactNode } from 'react';
import { useAddress } from '../shell/address';

interface Props {
  readonly title: string;
  readonly lead: string;
  readonly children: ReactNode;
}

/** The row that the address names, over the list. Closing it gives the focus back to where it was. */
export function RowDialog({ title, lead, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [id, [, change]] = [useId(), useAddress()];
  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
  }, []);
  return (
    <dialog ref={dialog} className="row-dialog" aria-labelledby={id} onClose={() => change({ id: null })}>
      <div className="card-head">
        <div>
          <h2 id={id}>{title}</h2>
          <p className="caption">{lead}</p>
        </div>
        <button onClick={() => dialog.current?.close()}>Close</button>
      </div>
      {children}
    </dialog>
  );
}

/** Leaves out what has no value. */
export function Facts({ facts }: { readonly facts: readonly (readonly [string, string | null | undefined])[] }) {
  return (
    <dl className="row-facts">
      {facts
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
