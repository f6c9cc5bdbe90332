import { DayStagesDocument } from '../../generated/ccc';
import type { DayStagesQuery } from '../../generated/ccc';
import { useAsk } from '../api/hooks';
import { DeliveryPage } from '../shell/delivery-page';
import type { DeliverySelection } from '../shell/delivery-page';
import { Badge, Card, Cards, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { Table } from '../ui/table';
import { describeInstant } from '../ui/time';
import { Runs } from './runs';
import { Stages } from './stages';
import './operations.css';

type Delivery = DayStagesQuery['delivery'];

const REFRESH_MS = 2000;

function Providers({ providers }: Delivery) {
  const lacking = providers.filter(({ missing }) => missing.length > 0);
  const lead =
    lacking.length > 0
      ? `${lacking.length} of ${providers.length} providers have not sent all that the calculation needs.`
      : 'The calculation has all that it needs.';
  const sent = providers.filter(({ missing, submitted }) => missing.length === 0 && submitted.length > 0);
  const covered = providers.length - lacking.length - sent.length;
  return (
    <Card title="Who is missing" lead={lead}>
      <Table
        label="Providers"
        rows={[...lacking, ...sent]}
        columns={[
          { title: 'Provider', cell: ({ name }) => name },
          {
            title: 'State',
            cell: ({ missing }) =>
              missing.length > 0 ? (
                <Badge tone="warning">lacks {missing.join(', ')}</Badge>
              ) : (
                <Badge tone="good">complete</Badge>
              ),
          },
          {
            title: 'Data sets sent',
            unit: '',
            cell: ({ submitted }) => <span title={submitted.join(', ')}>{submitted.length}</span>,
          },
        ]}
      />
      {covered > 0 && <p className="caption">For {covered} more, the operator has sent what is needed.</p>}
    </Card>
  );
}

function Notices({ notices }: Delivery) {
  return (
    <Card title="Notices" lead="Missed deadlines, fallbacks, failures and corrections, the latest first.">
      {notices.length === 0 && <Empty>There is none.</Empty>}
      <ul className="plain-list">
        {notices.toReversed().map(({ id, kind, message, raisedAt }) => (
          <li key={id}>
            <Badge tone={kind === 'failure' ? 'bad' : kind === 'correction' ? 'info' : 'warning'}>
              {kind.replace('_', ' ')}
            </Badge>{' '}
            <span className="caption">{describeInstant(raisedAt)}</span>
            <p>{message}</p>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Day({ selection }: { readonly selection: DeliverySelection }) {
  const { key } = selection;
  const answer = useAsk('ccc', DayStagesDocument, { key, region: key.region, day: key.day }, { everyMs: REFRESH_MS });
  return (
    <Loaded answer={answer}>
      {({ delivery, runs }) => (
        <Cards>
          <Stages selection={selection} delivery={delivery} />
          <Runs
            selection={selection}
            runs={runs.filter(({ timeframe }) => timeframe === key.timeframe)}
            current={delivery.currentRuns.map(({ id }) => id)}
          />
          <Providers {...delivery} />
          <Notices {...delivery} />
        </Cards>
      )}
    </Loaded>
  );
}

export function OperationsPage() {
  return (
    <DeliveryPage title="Operations" lead="Where the day stands, who is missing, and what is being calculated.">
      {(selection) => <Day selection={selection} />}
    </DeliveryPage>
  );
}
