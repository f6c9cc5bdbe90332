import { useWholeTables } from '../api/whole-tables';
import { useParameter } from '../shell/address';
import { DayPage } from '../shell/day-page';
import type { Selection } from '../shell/day-page';
import { Select } from '../ui/fields';
import { Badge, Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { describeDay, describeMtu } from '../ui/time';
import { BASES } from './bases';
import type { Basis } from './bases';
import { ConstraintDetail } from './constraint-detail';
import './constraints.css';
import { CorridorCnecs } from './corridor-cnecs';
import { DomainList } from './domain-list';
import { RowDialog } from './row-dialog';

function Domain({ selection: { day, mtu, at } }: { readonly selection: Selection }) {
  const [[given, setBasis], [id]] = [useParameter('basis'), useParameter('id')];
  const isPublished = ({ part }: Basis) => day.publications.some((own) => own.part === part);
  const basis =
    BASES.find(({ name }) => name === given) ??
    BASES.find((own) => own.name === 'final' && isPublished(own)) ??
    BASES[0];
  const answer = useWholeTables(basis.operation, { ...at, mtu }, [basis.timeframe], day.publications.length);
  const fallback = day.fallbacks.find((own) => own.mtu === mtu && own.part === basis.part);
  const choice = (
    <Select
      label="Timeframe"
      value={basis.name}
      options={BASES.map((own) => [own.name, isPublished(own) ? own.title : `${own.title} (not published)`])}
      onChange={setBasis}
    />
  );
  return (
    <Card title="The domain’s rows" lead={basis.lead} actions={choice}>
      {fallback && (
        <p>
          <Badge tone="warning">Fallback</Badge> This market time unit came about by the method “{fallback.method}”.
        </p>
      )}
      <Loaded answer={answer}>
        {(tables) =>
          tables.length > 0 ? (
            <DomainList table={tables[0]} />
          ) : (
            <Empty>This domain is not published for the day. Choose another timeframe, or an earlier day.</Empty>
          )
        }
      </Loaded>
      <p className="caption">
        Presolved rows shape the domain. Adjusted ones have an AMR, an LTA margin or an adjustment from validation. The
        70 % rule is assessed day-ahead.
      </p>
      {id && (
        <RowDialog
          title={id}
          lead={`${describeDay(day.day)}, ${describeMtu(mtu, day.mtuMinutes)}${day.synthetic ? '. Synthetic data.' : ''}`}
        >
          <div className="toolbar">{choice}</div>
          <ConstraintDetail at={{ ...at, mtu, id }} basis={basis} />
        </RowDialog>
      )}
    </Card>
  );
}

export function ConstraintsPage() {
  return (
    <DayPage
      title="Constraints"
      lead="The network elements that limit cross-zonal trade, each under its contingency. Open one to see how its margin comes about."
      byMtu
    >
      {(selection) =>
        selection.region.approach === 'ntc' ? <CorridorCnecs selection={selection} /> : <Domain selection={selection} />
      }
    </DayPage>
  );
}
