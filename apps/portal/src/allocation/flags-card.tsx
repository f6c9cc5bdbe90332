import type { Selection } from '../shell/day-page';
import { Badge, Card } from '../ui/layout';
import { describeMtu } from '../ui/time';
import type { AllocatedDay, Edition } from './allocated-day';
import { CsvLink } from './csv-link';
import { flagsOf } from './words';

interface Props {
  readonly selection: Selection;
  readonly edition: Edition;
  readonly data: AllocatedDay;
}

export function FlagsCard({ selection: { day, setMtu }, edition, data }: Props) {
  const flags = flagsOf(data);
  if (flags.length === 0)
    return (
      <p>
        <Badge tone="good">Ordinary day</Badge> The allocation needed no raised limit and no fallback, and all demand is
        met.
      </p>
    );
  return (
    <Card
      title="Raised limits and fallbacks"
      lead="A limit is raised only as far as the demand for reserves needs it. Choose a time to see its curves."
      actions={
        data.raisedLimits.length > 0 && (
          <CsvLink field="raisedLimits" edition={edition}>
            Raised limits
          </CsvLink>
        )
      }
    >
      <ul className="plain-list allocation-flags">
        {flags.map(({ mtu, kind, text }, at) => (
          <li key={at}>
            <button className="link" onClick={() => setMtu(mtu)}>
              {describeMtu(mtu, day.mtuMinutes)}
            </button>{' '}
            <Badge tone={kind === 'Raised limit' ? 'warning' : 'bad'}>{kind}</Badge> {text}
          </li>
        ))}
      </ul>
    </Card>
  );
}
