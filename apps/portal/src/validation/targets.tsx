import { countOf } from '@tieline/report/charts';
import type { constraintsTable, ntcTable, Row } from '@tieline/tables/model';
import { BorderCapacitiesDocument, OwnConstraintsDocument } from '../../generated/ccc';
import { useAsk } from '../api/hooks';
import { useParameter } from '../shell/address';
import { Input } from '../ui/fields';
import { Badge, Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import type { Desk } from './desk';
import { targetOf } from './draft';

type Constraint = Row<typeof constraintsTable>;
type Border = Row<typeof ntcTable>;

interface Props {
  readonly desk: Desk;
  readonly onChoose: (target: string) => void;
}

const MOST_SHOWN = 100;

function Target({ name, desk, onChoose }: Props & { readonly name: string }) {
  if (!desk.isOpen) return <span className="nowrap">{name}</span>;
  return (
    <button className="link nowrap" onClick={() => onChoose(name)}>
      {name}
    </button>
  );
}

export function OwnCnecs(props: Props) {
  const { runId: id, mtu, own } = props.desk;
  const [search, setSearch] = useParameter('search');
  const variables = { id, mtu, where: { tso: own.provider } };
  const answer = useAsk('ccc', OwnConstraintsDocument, variables, { keepsLast: true, isFinal: true });
  const words = search.toLowerCase().split(/\s+/);
  const matches = (row: Constraint) =>
    words.every((word) => [row.id, row.cneName, row.contName].join(' ').toLowerCase().includes(word));
  return (
    <Card
      wide
      title="Your CNECs"
      lead={`As run ${id} has them: the presolved first, then by RAM.${props.desk.isOpen ? ' Choose one to reduce it.' : ''}`}
      actions={<Input label="Search" type="search" value={search} onChange={setSearch} />}
    >
      <Loaded answer={answer}>
        {({ run }) => {
          const all = (run.rows?.rows ?? []) as Constraint[];
          const rows = all
            .filter(matches)
            .sort((a, b) => Number(!!b.presolved) - Number(!!a.presolved) || a.ram - b.ram);
          if (all.length === 0)
            return (
              <Empty>No CNEC of this MTU names {own.provider}. Try another MTU, or check your list under Inputs.</Empty>
            );
          if (rows.length === 0) return <Empty>None of your CNECs matches. Try fewer words.</Empty>;
          return (
            <>
              <div className="targets">
                <Table<Constraint>
                  label="Your CNECs"
                  rows={rows.slice(0, MOST_SHOWN)}
                  columns={[
                    { title: 'CNEC', cell: (row) => <Target name={row.id} {...props} /> },
                    { title: 'Domain', cell: ({ presolved }) => presolved && <Badge tone="info">presolved</Badge> },
                    figureColumn('RAM', 'MW', ({ ram }) => ram),
                    figureColumn('Fmax', 'MW', ({ fmax }) => fmax),
                    figureColumn('Reference flow', 'MW', ({ fref }) => fref),
                    figureColumn('AMR', 'MW', ({ amr }) => amr),
                    figureColumn('Validation', 'MW', ({ cva, iva, fav }) => (cva ?? 0) + (iva ?? 0) + (fav ?? 0)),
                  ]}
                />
              </div>
              <p className="caption">
                {countOf(rows.length, 'CNEC')}, {rows.filter(({ presolved }) => presolved).length} presolved.
                {rows.length > MOST_SHOWN && ` The first ${MOST_SHOWN} are shown; search for the others.`}
                {run.rows?.hasMore && ` You have more than these ${all.length}; type the name of any other below.`}
              </p>
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}

export function useBorders({ runId: id, mtu, own }: Desk, zone: string | undefined) {
  const answer = useAsk(
    'ccc',
    BorderCapacitiesDocument,
    { id, mtu },
    { keepsLast: true, isFinal: true, enabled: !own.kind },
  );
  const { ntc, atc } = answer.data?.run ?? {};
  const borders = ((ntc?.rows ?? []) as Border[])
    .filter(({ from, to }) => from === zone || to === zone)
    .map(({ from, to, mw }) => ({
      from,
      to,
      ntc: mw,
      atc: (atc?.rows as Border[]).find((row) => row.from === from && row.to === to)?.mw,
    }));
  return { answer, borders };
}

export function OwnBorders({ answer, borders, ...props }: Props & ReturnType<typeof useBorders>) {
  const { runId, isOpen } = props.desk;
  return (
    <Card wide title="Your borders" lead={`As run ${runId} has them.${isOpen ? ' Choose one to limit it.' : ''}`}>
      <Loaded answer={answer}>
        {() =>
          borders.length === 0 ? (
            <Empty>Your zone has no border in this calculation, so there is nothing for you to validate.</Empty>
          ) : (
            <Table<(typeof borders)[number]>
              label="Your borders"
              rows={borders}
              columns={[
                { title: 'Border', cell: (row) => <Target name={targetOf(row)} {...props} /> },
                figureColumn('NTC', 'MW', ({ ntc }) => ntc),
                figureColumn('ATC', 'MW', ({ atc }) => atc),
              ]}
            />
          )
        }
      </Loaded>
    </Card>
  );
}
