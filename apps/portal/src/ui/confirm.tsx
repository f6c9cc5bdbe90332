import { useId, useRef, useState } from 'react';
import type { ReactNode } from 'react';
import { Input } from './fields';

interface Props {
  /** On the button that asks, and on the one that does it. */
  readonly action: string;
  readonly primary?: boolean;
  readonly disabled?: boolean;
  /** The label of a text that must be given. */
  readonly asks?: string;
  /** What it does that cannot be taken back. */
  readonly children: ReactNode;
  readonly onConfirm: (text: string) => void;
}

/** A button for a step that cannot be undone. */
export function Confirm({ action, primary, disabled, asks, children, onConfirm }: Props) {
  const [dialog, id] = [useRef<HTMLDialogElement>(null), useId()];
  const [text, setText] = useState('');
  return (
    <>
      <button
        className={primary ? 'primary' : undefined}
        disabled={disabled}
        onClick={() => dialog.current?.showModal()}
      >
        {action}…
      </button>
      <dialog ref={dialog} aria-labelledby={id}>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            dialog.current?.close();
            onConfirm(text);
          }}
        >
          <h2 id={id}>{action}</h2>
          <p>{children}</p>
          {asks && <Input label={asks} required maxLength={1000} value={text} onChange={setText} />}
          <div className="actions">
            <button type="button" onClick={() => dialog.current?.close()}>
              Back
            </button>
            <button className="primary">{action}</button>
          </div>
        </form>
      </dialog>
    </>
  );
}
