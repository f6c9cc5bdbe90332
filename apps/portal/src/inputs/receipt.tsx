import { countOf } from '@tieline/report/charts';
import type { AnswerFragment, RowFaultFragment } from '../../generated/ccc';
import { Badge } from '../ui/layout';
import { Table } from '../ui/table';
import { describeInstant } from '../ui/time';
import './inputs.css';

export function Faults({ label, faults }: { readonly label: string; readonly faults: readonly RowFaultFragment[] }) {
  return (
    <div className="faults">
      <Table
        label={label}
        rows={faults}
        columns={[
          {
            title: 'Where',
            cell: ({ line, row }) => (
              <span className="nowrap">{line ? `Line ${line}` : row ? `Row ${row}` : 'As a whole'}</span>
            ),
          },
          { title: 'Column', cell: ({ column }) => column ?? '–' },
          { title: 'Fault', cell: ({ message }) => message },
        ]}
      />
    </div>
  );
}

export function Warnings({ warnings }: { readonly warnings: readonly string[] }) {
  if (warnings.length === 0) return null;
  return (
    <ul className="plain-list banner warning">
      {warnings.map((warning, at) => (
        <li key={at}>Warning: {warning}</li>
      ))}
    </ul>
  );
}

/** The service's answer to a submission. */
export function Receipt({ name, answer }: { readonly name: string; readonly answer: AnswerFragment }) {
  if (answer.__typename === 'Rejection')
    return (
      <div className="receipt">
        <p>
          <Badge tone="bad">{answer.late ? 'Late' : 'Refused'}</Badge> <strong>{name}</strong>{' '}
          {answer.late
            ? 'came after its gate. Only the operator can open it again.'
            : `has ${countOf(answer.faults.length, 'fault')}. Mend it and send it again.`}{' '}
          Nothing has changed.
        </p>
        <Faults label={`Faults of ${name}`} faults={answer.faults} />
      </div>
    );
  const { dataset, version, rowCount, receivedAt, warnings } = answer.submission;
  return (
    <div className="receipt">
      <p>
        <Badge tone="good">Acknowledged</Badge> <strong>{name}</strong> is version {version} of {dataset}
        {typeof rowCount === 'number' && `, with ${countOf(rowCount, 'row')}`}, received {describeInstant(receivedAt)}.
      </p>
      <Warnings warnings={warnings} />
    </div>
  );
}
