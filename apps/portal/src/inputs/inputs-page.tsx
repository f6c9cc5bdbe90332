import { DueInputsDocument } from '../../generated/ccc';
import type { DueInputsQuery } from '../../generated/ccc';
import { useAsk } from '../api/hooks';
import { useParameter } from '../shell/address';
import { DeliveryPage } from '../shell/delivery-page';
import type { DeliverySelection } from '../shell/delivery-page';
import { STAGE_NAMES } from '../shell/words';
import { DownloadButton } from '../ui/download-button';
import { Checkbox } from '../ui/fields';
import { Badge, Card, Cards } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { Table } from '../ui/table';
import { describeInstant } from '../ui/time';
import { Deadline } from './deadline';
import type { Due } from './deadline';
import { History } from './history';
import { Upload } from './upload';

const REFRESH_MS = 10_000;

function State({ isMissing, latest }: Due) {
  if (isMissing) return <Badge tone="warning">missing</Badge>;
  return latest ? <Badge tone="good">sent</Badge> : <Badge>optional</Badge>;
}

function Latest({ latest }: Due) {
  if (!latest) return <>–</>;
  return (
    <span className="nowrap">
      <DownloadButton path={`/ccc/submissions/${latest.id}`}>Version {latest.version}</DownloadButton>{' '}
      <span className="caption">{describeInstant(latest.receivedAt)}</span>
    </span>
  );
}

function DueInputs({ me: { now }, delivery: { stage, due } }: DueInputsQuery) {
  const [optional, setOptional] = useParameter('optional');
  const missing = due.filter(({ isMissing }) => isMissing);
  const sent = due.filter(({ isMissing, latest }) => !isMissing && latest);
  const others = due.filter(({ isMissing, latest }) => !isMissing && !latest);
  const rows = [...missing, ...sent, ...(optional ? others : [])];
  const gates = due.filter((own, at) => own.dueBy && due.findIndex(({ dueBy }) => dueBy === own.dueBy) === at);
  return (
    <Card
      wide
      title="What is due"
      lead={`The day is at the stage ${STAGE_NAMES[stage].toLowerCase()}.`}
      actions={
        <Checkbox
          label={`Show ${others.length} optional data sets`}
          checked={!!optional}
          onChange={(checked) => setOptional(checked ? 'shown' : '')}
        />
      }
    >
      <p className={missing.length > 0 ? 'banner warning' : 'banner'}>
        {missing.length > 0
          ? `The calculation still needs ${missing.map(({ dataset }) => dataset).join(' and ')} from you.`
          : 'The calculation lacks nothing from you.'}
        {missing.some(({ isOpen }) => !isOpen) && ' The gate has closed: ask the operator to open it again.'}
      </p>
      <dl className="gates">
        {gates.map((gate) => (
          <div key={gate.dueBy}>
            <dt className="caption">Gate of {gate.dueBy && STAGE_NAMES[gate.dueBy].toLowerCase()}</dt>
            <dd>
              {gate.deadline ? (
                <Deadline due={gate} now={now} />
              ) : gate.isOpen ? (
                'Open until the operator ends the stage'
              ) : (
                'Closed'
              )}
            </dd>
          </div>
        ))}
      </dl>
      {rows.length > 0 && (
        <Table
          label="What is due"
          rows={rows}
          columns={[
            { title: 'Data set', cell: ({ dataset }) => <strong className="nowrap">{dataset}</strong> },
            { title: 'State', cell: (row) => <State {...row} /> },
            {
              title: 'Due by',
              cell: (row) => (
                <span className="nowrap">
                  <Deadline due={row} now={now} />
                </span>
              ),
            },
            { title: 'Latest', cell: (row) => <Latest {...row} /> },
            {
              title: 'What it holds',
              // Other workbooks are recognised only to be told to come as .xlsx.
              cell: ({ meaning, extensions }) => (
                <p className="caption meaning">
                  {meaning.replaceAll('`', '')} (.
                  {extensions.filter((own) => !['xls', 'xlsb', 'ods'].includes(own)).join(', .')})
                </p>
              ),
            },
          ]}
        />
      )}
    </Card>
  );
}

function Inputs({ selection }: { readonly selection: DeliverySelection }) {
  const answer = useAsk('ccc', DueInputsDocument, { key: selection.key }, { everyMs: REFRESH_MS });
  return (
    <Loaded answer={answer}>
      {(data) => (
        <Cards>
          <DueInputs {...data} />
          <Upload delivery={selection.key} due={data.delivery.due} />
          <History selection={selection} datasets={data.delivery.due.map(({ dataset }) => dataset)} />
        </Cards>
      )}
    </Loaded>
  );
}

export function InputsPage() {
  return (
    <DeliveryPage title="Inputs" lead="What is due from you and by when. Each file is checked at once, and answered.">
      {(selection) => <Inputs selection={selection} />}
    </DeliveryPage>
  );
}
