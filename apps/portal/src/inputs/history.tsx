import { countOf } from '@tieline/report/charts';
import { SubmissionHistoryDocument } from '../../generated/ccc';
import type { SubmissionHistoryQuery } from '../../generated/ccc';
import { useAsk } from '../api/hooks';
import { useAddress } from '../shell/address';
import type { DeliverySelection } from '../shell/delivery-page';
import { DownloadButton } from '../ui/download-button';
import { Select } from '../ui/fields';
import { Badge, Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import { describeInstant } from '../ui/time';
import { Faults, Warnings } from './receipt';

type Submission = SubmissionHistoryQuery['submissions'][number];

const PAGE = 20;

function Verdict({ id, version, late, faults, warnings }: Submission) {
  return (
    <>
      {version ? <Badge tone="good">version {version}</Badge> : <Badge tone="bad">{late ? 'late' : 'refused'}</Badge>}
      {faults.length > 0 && (
        <details>
          <summary>{countOf(faults.length, 'fault')}</summary>
          <Faults label={`Faults of submission ${id}`} faults={faults} />
        </details>
      )}
      {warnings.length > 0 && (
        <details>
          <summary>{countOf(warnings.length, 'warning')}</summary>
          <Warnings warnings={warnings} />
        </details>
      )}
    </>
  );
}

export function History({
  selection,
  datasets,
}: {
  readonly selection: DeliverySelection;
  readonly datasets: string[];
}) {
  const [parameters, change] = useAddress();
  const dataset = datasets.find((own) => own === parameters.get('dataset'));
  const before = Number(parameters.get('before')) || undefined;
  const variables = { key: selection.key, dataset, before, first: PAGE + 1 };
  const answer = useAsk('ccc', SubmissionHistoryDocument, variables, { keepsLast: true, everyMs: 30_000 });
  const senderOf = ({ provider, submittedBy }: Submission) =>
    selection.caller.role === 'tso' || provider === submittedBy ? submittedBy : `${provider} (${submittedBy})`;
  return (
    <Card
      wide
      title="History"
      lead="Every version and refusal, the latest first. A version downloads exactly as it was sent."
      actions={
        <Select
          label="Data set"
          value={dataset ?? ''}
          options={[['', 'All'], ...datasets.toSorted()]}
          onChange={(own) => change({ dataset: own || null, before: null })}
        />
      }
    >
      <Loaded answer={answer}>
        {({ submissions }) => (
          <>
            {submissions.length === 0 ? (
              <Empty>Nothing has been sent. What you send above is listed here.</Empty>
            ) : (
              <Table<Submission>
                label="History"
                rows={submissions.slice(0, PAGE)}
                columns={[
                  {
                    title: 'File',
                    cell: ({ id, version, fileName }) =>
                      version ? <DownloadButton path={`/ccc/submissions/${id}`}>{fileName}</DownloadButton> : fileName,
                  },
                  { title: 'Answer', cell: (row) => <Verdict key={row.id} {...row} /> },
                  { title: 'Data set', cell: (row) => row.dataset },
                  { title: 'By', cell: senderOf },
                  {
                    title: 'Received',
                    cell: ({ receivedAt }) => <span className="nowrap">{describeInstant(receivedAt)}</span>,
                  },
                  figureColumn('Rows', '', ({ version, rowCount }) => (version ? rowCount : null)),
                ]}
              />
            )}
            <div className="actions">
              {before && <button onClick={() => change({ before: null })}>Back to the latest</button>}
              {submissions.length > PAGE && (
                <button onClick={() => change({ before: String(submissions[PAGE - 1].id) })}>Older</button>
              )}
            </div>
          </>
        )}
      </Loaded>
    </Card>
  );
}
