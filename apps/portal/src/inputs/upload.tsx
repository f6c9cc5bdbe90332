import { useRef, useState } from 'react';
import { SubmitFileDocument } from '../../generated/ccc';
import type { AnswerFragment } from '../../generated/ccc';
import { ask } from '../api/client';
import { queryClient } from '../api/hooks';
import type { DeliveryKey } from '../shell/delivery-page';
import { Select } from '../ui/fields';
import { Badge, Card } from '../ui/layout';
import { Problem } from '../ui/loaded';
import type { Due } from './deadline';
import { inSendingOrder } from './due';
import { Receipt } from './receipt';

interface Sending {
  readonly file: File;
  readonly answer?: AnswerFragment;
  readonly error?: Error;
}

/** Read as text, a file in another encoding or gzipped would be changed. */
function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(',').at(1) ?? '');
    reader.onerror = () => reject(new Error('it cannot be read. If it is a folder, choose the files in it'));
    reader.readAsDataURL(file);
  });
}

function Outcome({ file: { name }, answer, error }: Sending) {
  if (answer) return <Receipt name={name} answer={answer} />;
  return (
    <div className="receipt" aria-busy={!error}>
      <p>
        <Badge tone={error ? 'bad' : 'neutral'}>{error ? 'Not acknowledged' : 'Sending…'}</Badge>{' '}
        <strong>{name}</strong>
      </p>
      <Problem error={error ?? null} />
    </div>
  );
}

export function Upload({ delivery, due }: { readonly delivery: DeliveryKey; readonly due: readonly Due[] }) {
  const [sendings, setSendings] = useState<readonly Sending[]>([]);
  const [dataset, setDataset] = useState('');
  const [isOver, setIsOver] = useState(false);
  const [chooser, queue] = [useRef<HTMLInputElement>(null), useRef(Promise.resolve())];

  async function sendOne(file: File): Promise<void> {
    const outcome = await base64Of(file)
      .then((base64) =>
        ask('ccc', SubmitFileDocument, { key: delivery, file: { name: file.name, base64 }, dataset: dataset || null }),
      )
      .then(
        ({ submitFile }) => ({ answer: submitFile }),
        (error: unknown) => ({ error: error as Error }),
      );
    setSendings((all) => all.map((own) => (own.file === file ? { file, ...outcome } : own)));
    void queryClient.invalidateQueries();
  }

  function send(given: FileList | null): void {
    const files = inSendingOrder([...(given ?? [])], due);
    // As one data set, each would replace the one before.
    const error = dataset && files.length > 1 ? new Error(`only one file can be ${dataset}. Send it alone`) : undefined;
    const isReplaced = (own: Sending) => (own.answer ?? own.error) && files.some(({ name }) => name === own.file.name);
    setSendings((all) => [...files.map((file) => ({ file, error })), ...all.filter((own) => !isReplaced(own))]);
    for (const file of error ? [] : files) queue.current = queue.current.then(() => sendOne(file));
    setDataset('');
  }

  return (
    <Card
      wide
      title="Send files"
      lead="A file replaces your last version of its data set. Several go in the order in which they refer to each other."
    >
      <div
        className={isOver ? 'drop over' : 'drop'}
        onDragOver={(event) => {
          event.preventDefault();
          setIsOver(true);
        }}
        onDragLeave={() => setIsOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setIsOver(false);
          send(event.dataTransfer.files);
        }}
      >
        <p>
          Drop files here, such as <code>cnecs.csv</code> or <code>crac.xml</code>, plain or gzipped.
        </p>
        <div className="actions">
          <Select
            label="Send as"
            value={dataset}
            options={[['', 'What its name says'], ...due.map((own) => own.dataset).sort()]}
            onChange={setDataset}
          />
          <button className="primary" onClick={() => chooser.current?.click()}>
            Choose files
          </button>
        </div>
        <input
          ref={chooser}
          type="file"
          multiple
          hidden
          onChange={({ target }) => {
            send(target.files);
            // The same file, once mended, must count as a change.
            target.value = '';
          }}
        />
      </div>
      <ul className="plain-list receipts" aria-label="Answers" aria-live="polite">
        {sendings.map((sending, at) => (
          <li key={at}>
            <Outcome {...sending} />
          </li>
        ))}
      </ul>
    </Card>
  );
}
