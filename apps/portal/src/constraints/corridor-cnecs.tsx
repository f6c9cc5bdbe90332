import { unique } from '@tieline/market';
import { formatNumber } from '@tieline/report/charts';
import { useMemo } from 'react';
import { CnecsOfCorridorsDocument } from '../../generated/publication';
import type { CnecsOfCorridorsQuery } from '../../generated/publication';
import { useWholeTables } from '../api/whole-tables';
import { useParameter } from '../shell/address';
import type { Selection } from '../shell/day-page';
import { TIMEFRAME_NAMES } from '../shell/words';
import { Select } from '../ui/fields';
import { Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import { describeMtu } from '../ui/time';
import { ConstraintList } from './constraint-list';
import type { Flag } from './constraint-list';
import type { ListColumn } from './listing';
import { Facts, RowDialog } from './row-dialog';

type Cnec = NonNullable<CnecsOfCorridorsQuery['page']>['rows'][number];

const monitoredOf = ({ monitored }: Cnec) => (monitored ? 'Yes' : 'No');

const COLUMNS: readonly ListColumn<Cnec>[] = [
  { name: 'id', title: 'CNEC', width: 290, valueOf: ({ id }) => id },
  { name: 'corridor', title: 'Corridor', width: 90, valueOf: ({ corridor }) => corridor },
  { name: 'tso', title: 'TSO', width: 120, valueOf: ({ tso }) => tso },
  { name: 'contingency', title: 'Contingency', width: 180, valueOf: ({ contName }) => contName },
  { name: 'monitored', title: 'Monitored', width: 100, valueOf: monitoredOf },
  { name: 'imax', title: 'Imax', unit: 'A', width: 80, valueOf: ({ imax }) => imax },
  {
    name: 'sensitivity',
    title: 'Sensitivity',
    unit: '% of import',
    width: 110,
    valueOf: ({ sensitivityPercent }) => sensitivityPercent,
    cell: ({ sensitivityPercent }) => formatNumber(sensitivityPercent, 1),
  },
];
const FLAGS: readonly Flag<Cnec>[] = [{ name: 'monitored', label: 'Monitored', holds: ({ monitored }) => monitored }];

function CnecDetail({ rows }: { readonly rows: readonly Cnec[] }) {
  const cnec = rows.at(0);
  if (!cnec) return <Empty>No corridor has this CNEC here. Close this and search the list.</Empty>;
  return (
    <>
      <Facts
        facts={[
          ['TSO', cnec.tso],
          ['Element', cnec.cneName],
          ['EIC', cnec.cneEic],
          ['Contingency', cnec.contName],
          ['Imax', cnec.imax === null ? null : `${formatNumber(cnec.imax)} A`],
          ['Limit', cnec.fmaxType],
        ]}
      />
      <Table
        label="Sensitivity by corridor"
        rows={rows}
        columns={[
          { title: 'Corridor', cell: ({ corridor }) => corridor },
          { title: 'Monitored', cell: monitoredOf },
          figureColumn<Cnec>('Sensitivity', '% of import', (row) => row.sensitivityPercent, 1),
        ]}
      />
    </>
  );
}

/** A region on NTCs has no domain. Its TTCs are held against these CNECs. */
export function CorridorCnecs({ selection: { day, mtu, at } }: { readonly selection: Selection }) {
  const [[given, setTimeframe], [corridor, setCorridor], [id]] = [
    useParameter('timeframe'),
    useParameter('corridor'),
    useParameter('id'),
  ];
  const timeframe = day.timeframes.find((own) => own === given) ?? day.timeframes[0];
  const answer = useWholeTables(CnecsOfCorridorsDocument, { ...at, mtu }, [timeframe], day.publications.length);
  const whole = answer.data?.at(0);
  const table = useMemo(
    () => whole && { ...whole, rows: whole.rows.filter((row) => !corridor || row.corridor === corridor) },
    [whole, corridor],
  );
  const corridors = unique([...(whole?.rows.map((row) => row.corridor) ?? []), corridor]).filter(Boolean);
  return (
    <Card
      title="CNECs of the corridors"
      lead="This region calculates NTCs. A CNEC can limit a corridor’s TTC if it is monitored: it is cross-zonal, or carries 5 % or more of an import."
      actions={
        <>
          <Select
            label="Timeframe"
            value={timeframe}
            options={day.timeframes.map((own) => [own, TIMEFRAME_NAMES[own]])}
            onChange={setTimeframe}
          />
          <Select label="Corridor" value={corridor} options={[['', 'All'], ...corridors]} onChange={setCorridor} />
        </>
      }
    >
      <Loaded answer={answer}>
        {() =>
          table ? (
            <ConstraintList label="CNECs" table={table} columns={COLUMNS} flags={FLAGS} keys={['corridor', 'id']} />
          ) : (
            <Empty>The CNECs of this timeframe are not published yet. Choose another one, or an earlier day.</Empty>
          )
        }
      </Loaded>
      {id && whole && (
        <RowDialog title={id} lead={`${TIMEFRAME_NAMES[timeframe]}, ${describeMtu(mtu, day.mtuMinutes)}`}>
          <CnecDetail rows={whole.rows.filter((row) => row.id === id)} />
        </RowDialog>
      )}
    </Card>
  );
}
