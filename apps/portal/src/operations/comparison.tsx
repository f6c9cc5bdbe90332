import { formatNumber } from '@tieline/report/charts';
import { TABLES } from '@tieline/tables/model';
import { RunDifferencesDocument } from '../../generated/ccc';
import type { RunDifferencesQuery } from '../../generated/ccc';
import { useAsk } from '../api/hooks';
import { Card } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { figureColumn, Table } from '../ui/table';
import { describeInstant } from '../ui/time';

type Differences = RunDifferencesQuery['compareRuns'];

const LARGEST_OF_A_TABLE = 3;

const inputsIn = (inputs: Differences['onlyInFirst']) =>
  inputs.map(({ provider, dataset, version }) => `${dataset} of ${provider}, version ${version}`).join('; ');

function Results({ tables, firstId, secondId }: Differences & { firstId: number; secondId: number }) {
  const changed = tables.filter((own) => own.changedRows + own.onlyInFirst + own.onlyInSecond > 0);
  if (changed.length === 0) return <p>All {tables.length} result tables are the same.</p>;
  const cells = changed.flatMap(({ table, largest }) =>
    largest.slice(0, LARGEST_OF_A_TABLE).map((cell) => ({
      ...cell,
      table,
      unit: TABLES.find(({ name }) => name === table)?.columns[cell.column]?.unit ?? '',
    })),
  );
  const shown = (value: string | null, { difference }: (typeof cells)[number]) =>
    difference === null ? (value ?? '–') : formatNumber(Number(value), 2);
  return (
    <>
      <Table<(typeof changed)[number]>
        label="Tables that differ"
        rows={changed}
        columns={[
          { title: 'Table', cell: ({ table }) => table },
          figureColumn('Changed', 'rows', (own) => own.changedRows),
          figureColumn('The same', 'rows', (own) => own.sameRows),
          figureColumn(`Only in run ${firstId}`, 'rows', (own) => own.onlyInFirst),
          figureColumn(`Only in run ${secondId}`, 'rows', (own) => own.onlyInSecond),
        ]}
      />
      <h3>The largest changes of each table</h3>
      <Table
        label="The largest changes"
        rows={cells}
        columns={[
          { title: 'Table', cell: ({ table }) => table },
          { title: 'MTU', cell: ({ mtu }) => <span className="nowrap">{mtu && describeInstant(mtu)}</span> },
          { title: 'Row', cell: ({ key }) => key },
          { title: 'Column', cell: ({ column }) => column },
          { title: `Run ${firstId}`, unit: '', cell: (cell) => shown(cell.first, cell) },
          { title: `Run ${secondId}`, unit: '', cell: (cell) => shown(cell.second, cell) },
          {
            title: 'Change',
            unit: '',
            cell: ({ difference, unit }) => difference !== null && `${formatNumber(difference, 2)} ${unit}`,
          },
        ]}
      />
    </>
  );
}

export function Comparison(ids: { readonly firstId: number; readonly secondId: number }) {
  const answer = useAsk('ccc', RunDifferencesDocument, ids, { isFinal: true });
  return (
    <Card wide title={`Run ${ids.firstId} against run ${ids.secondId}`}>
      <Loaded answer={answer}>
        {({ compareRuns: own }) => (
          <>
            {own.onlyInFirst.length + own.onlyInSecond.length === 0 && <p>Both have read the same submissions.</p>}
            {own.onlyInFirst.length > 0 && (
              <p>
                Only run {ids.firstId} has read: {inputsIn(own.onlyInFirst)}.
              </p>
            )}
            {own.onlyInSecond.length > 0 && (
              <p>
                Only run {ids.secondId} has read: {inputsIn(own.onlyInSecond)}.
              </p>
            )}
            <Results {...own} {...ids} />
          </>
        )}
      </Loaded>
    </Card>
  );
}
