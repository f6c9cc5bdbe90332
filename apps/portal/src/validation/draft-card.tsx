import { useMutation } from '@tanstack/react-query';
import { countOf } from '@tieline/report/charts';
import { useState } from 'react';
import { OwnValidationDocument, PreviewValidationDocument, SubmitValidationDocument } from '../../generated/ccc';
import { ask } from '../api/client';
import { queryClient } from '../api/hooks';
import { Receipt, Warnings } from '../inputs/receipt';
import { Confirm } from '../ui/confirm';
import { Badge, Card, Empty } from '../ui/layout';
import { Problem } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import { describeMtu } from '../ui/time';
import type { Desk } from './desk';
import { describeReason, editsSince, entriesOf, rowsToSend, targetOf, toggled } from './draft';
import type { Edits, Entry, Reduction } from './draft';
import { Effect } from './effect';

const TONES = { sent: 'good', new: 'info', withdrawn: 'warning' } as const;
const ACTIONS = { sent: 'Withdraw', new: 'Remove', withdrawn: 'Keep' };

interface Props {
  readonly desk: Desk;
  readonly edits: Edits;
  readonly onEdit: (edits: Edits) => void;
}

const periodOf = (rows: readonly Reduction[], minutes: number) =>
  rows[0].mtu ? describeMtu(rows[0].mtu, minutes * rows.length) : 'All day';

function Entries({ desk, edits, onEdit, entries }: Props & { readonly entries: readonly Entry[] }) {
  const { own, minutes, isOpen } = desk;
  const actionOf = (entry: Entry) => (
    <button
      className="link"
      aria-label={`${ACTIONS[entry.state]} ${targetOf(entry.rows[0])}, ${periodOf(entry.rows, minutes)}`}
      onClick={() => onEdit(toggled(edits, entry))}
    >
      {ACTIONS[entry.state]}
    </button>
  );
  return (
    <Table<Entry>
      label="Your validation"
      rows={entries}
      columns={[
        {
          title: own.kind ? 'CNEC' : 'Border',
          cell: ({ rows: [row] }) => (
            <span className="nowrap">
              {targetOf(row)} {row.capacity?.toUpperCase()}
            </span>
          ),
        },
        { title: 'State', cell: ({ state }) => <Badge tone={TONES[state]}>{state}</Badge> },
        figureColumn(own.kind ? 'Reduction' : 'At most', 'MW', ({ rows }) => rows[0].mw, 1),
        { title: 'MTUs', cell: ({ rows }) => <span className="nowrap">{periodOf(rows, minutes)}</span> },
        { title: 'Reason', cell: ({ rows }) => describeReason(rows[0].reason) },
        { title: 'Detail', cell: ({ rows }) => <p className="justification">{rows[0].detail ?? '–'}</p> },
        { title: 'Change', cell: (entry) => (isOpen || entry.state !== 'sent') && actionOf(entry) },
      ]}
    />
  );
}

/** What has been sent with the changes to it, their effect, and the step that commits them. */
export function DraftCard(props: Props) {
  const { desk, edits, onEdit } = props;
  const { delivery: key, own, mtu, minutes, isOpen } = desk;
  const sent = own.rows as Reduction[];
  const [rows, entries] = [rowsToSend(sent, edits), entriesOf(sent, edits, minutes)];
  const count = (state: Entry['state']) => entries.filter((entry) => entry.state === state).length;
  const isChanged = count('new') + count('withdrawn') > 0;
  // A preview takes seconds, so it is asked for by a button and not by each move of the slider.
  const preview = useMutation({
    mutationFn: (asked: { rows: Reduction[]; mtu: string }) => ask('ccc', PreviewValidationDocument, { key, ...asked }),
  });
  const isCurrent = JSON.stringify(preview.variables?.rows) === JSON.stringify(rows);
  const shown = isCurrent ? preview.data?.previewValidation : undefined;
  const [submitted, setSubmitted] = useState<Edits>();
  const submit = useMutation({
    async mutationFn(drafted: Edits) {
      const { latest } = (await ask('ccc', OwnValidationDocument, { key })).ownValidation;
      if (latest?.id !== own.latest?.id)
        throw new Error(
          'another version has come in meanwhile, so nothing was sent. Your draft now builds on it: check it again',
        );
      const { submitRows } = await ask('ccc', SubmitValidationDocument, {
        key,
        dataset: own.dataset,
        rows: rowsToSend(sent, drafted),
      });
      return submitRows;
    },
    onSuccess(answer, drafted) {
      const left = answer.__typename === 'Acknowledgement' ? editsSince(drafted, edits) : edits;
      onEdit(left);
      setSubmitted(left);
    },
    onSettled: () => queryClient.invalidateQueries(),
  });
  // A preview that fails must not cost a TSO its gate. The submission is checked in any case.
  const isSeen = shown ? shown.faults.length === 0 : isCurrent && preview.isError;
  const version = own.latest ? `version ${own.latest.version ?? ''}` : undefined;
  return (
    <>
      <Card
        wide
        title="Your validation"
        lead={`A submission replaces your whole data set, so this list starts from what you have sent${version ? `: ${version}` : ''}.`}
      >
        {entries.length === 0 ? (
          <Empty>You have no reductions.{isOpen && ' If the capacities are secure, you need send nothing.'}</Empty>
        ) : (
          <Entries {...props} entries={entries} />
        )}
        {entries.length > 0 && (
          <div className="actions commit">
            <button
              className={isChanged && !isSeen ? 'primary' : undefined}
              disabled={preview.isPending}
              onClick={() => preview.mutate({ rows, mtu })}
            >
              Show the effect at {describeMtu(mtu, minutes)}
            </button>
            <Confirm
              action="Submit"
              primary={isSeen}
              disabled={!isOpen || !isChanged || !isSeen || submit.isPending}
              onConfirm={() => submit.mutate(edits)}
            >
              This sends {countOf(rows.length, 'row')}
              {version && ` in place of ${version}`}. Of your reductions, {count('new')} new, {count('sent')} kept and{' '}
              {count('withdrawn')} withdrawn. You can send another version until the gate closes.
            </Confirm>
            {isChanged && (
              <span className="caption">
                Not submitted yet.{isOpen && !shown && !isSeen && ' Look at the effect first.'}
              </span>
            )}
          </div>
        )}
        <div role="status" className="receipt receipts">
          {submit.data && submitted === edits && <Receipt name="Your validation" answer={submit.data} />}
        </div>
        <Problem error={submit.error} />
      </Card>
      {isCurrent && preview.variables && (
        <Card
          wide
          title={`Effect at ${describeMtu(preview.variables.mtu, minutes)}`}
          lead="Before is without any validation of yours; after is with the list above. Both count what the others have sent."
        >
          {preview.isPending && (
            <p className="loading" role="status" aria-busy>
              Calculating this MTU without and with your validation…
            </p>
          )}
          <Problem error={preview.error} />
          {shown && <Warnings warnings={shown.warnings} />}
          {shown?.effect && <Effect {...shown.effect} />}
          {shown && shown.faults.length > 0 && (
            <>
              <p className="banner bad" role="alert">
                A submission would be refused. Remove these from the list, and draft them again.
              </p>
              <Table
                label="Faults of the draft"
                rows={shown.faults}
                columns={[
                  {
                    title: 'Reduction',
                    cell: ({ row }) =>
                      row ? `${targetOf(rows[row - 1])}, ${periodOf([rows[row - 1]], minutes)}` : 'All',
                  },
                  { title: 'Fault', cell: ({ message }) => message },
                ]}
              />
            </>
          )}
        </Card>
      )}
    </>
  );
}
