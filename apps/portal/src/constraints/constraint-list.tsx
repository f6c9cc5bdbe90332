import { useMutation } from '@tanstack/react-query';
import { compareText, unique } from '@tieline/market';
import { countOf, formatNumber } from '@tieline/report/charts';
import { useDeferredValue, useMemo } from 'react';
import { download } from '../api/client';
import type { WholeTable } from '../api/whole-tables';
import { useAddress, useParameter } from '../shell/address';
import { Checkbox, Input, Select } from '../ui/fields';
import { Empty } from '../ui/layout';
import { Problem } from '../ui/loaded';
import { matcherOf } from '../ui/search';
import { csvOfRows, sorted } from './listing';
import type { ListColumn } from './listing';
import { VirtualTable } from './virtual-table';

type Named = { readonly id: string } & Partial<
  Record<'tso' | 'cneName' | 'cneEic' | 'contName' | 'contEic', string | null>
>;

export interface Flag<Row> {
  /** In the address. */
  readonly name: string;
  readonly label: string;
  readonly holds: (row: Row) => boolean;
}

interface Props<Row> {
  readonly label: string;
  readonly table: WholeTable<Row>;
  readonly columns: readonly ListColumn<Row>[];
  readonly flags: readonly Flag<Row>[];
  /** The columns that tell the rows of an MTU apart. */
  readonly keys: readonly (keyof Row & string)[];
}

/** An MTU's rows with search, filters, sorting and download. A filter that the rows cannot answer is left out. */
export function ConstraintList<Row extends Named>({ label, table, columns, flags, keys }: Props<Row>) {
  const [parameters, change] = useAddress();
  const [[search, setSearch], [sort, setSort], [givenTso, setTso]] = [
    useParameter('q'),
    useParameter('sort'),
    useParameter('tso'),
  ];
  const tsos = useMemo(() => unique(table.rows.flatMap((row) => row.tso ?? [])).sort(compareText), [table]);
  const tso = tsos.length > 0 ? givenTso : '';
  const ticked = flags.flatMap(({ name }) => (parameters.get(name) === 'true' ? name : [])).join();
  const words = useDeferredValue(search);
  // Sorting comes first, so that typing does not repeat it.
  const ordered = useMemo(() => sorted(table.rows, columns, sort), [table, columns, sort]);
  const rows = useMemo(() => {
    const [matches, required] = [matcherOf(words), flags.filter(({ name }) => ticked.split(',').includes(name))];
    return ordered.filter(
      (row) =>
        (!tso || row.tso === tso) &&
        required.every(({ holds }) => holds(row)) &&
        matches([row.id, row.tso, row.cneName, row.cneEic, row.contName, row.contEic]),
    );
  }, [ordered, words, tso, flags, ticked]);
  const file = useMutation({ mutationFn: () => download(table.download, (csv) => csvOfRows(csv, keys, rows)) });
  const clear = () =>
    change(Object.fromEntries(['q', 'tso', ...flags.map(({ name }) => name)].map((name) => [name, null])));
  if (table.rows.length === 0)
    return <Empty>This market time unit has no rows here. Choose another one, or another timeframe.</Empty>;
  return (
    <>
      <div className="toolbar">
        <Input
          label="Search"
          type="search"
          size={28}
          placeholder="Name, contingency or EIC"
          value={search}
          onChange={setSearch}
        />
        {tsos.length > 0 && (
          <Select
            label="TSO"
            value={tso}
            options={[['', 'All'], ...unique([...tsos, tso]).filter(Boolean)]}
            onChange={setTso}
          />
        )}
        {flags.map(({ name, label: text }) => (
          <Checkbox
            key={name}
            label={text}
            checked={parameters.get(name) === 'true'}
            onChange={(on) => change({ [name]: on ? 'true' : null })}
          />
        ))}
        <div className="list-end">
          <span role="status">
            {formatNumber(rows.length)} of {countOf(table.rows.length, 'row')}
          </span>
          <button disabled={file.isPending || rows.length === 0} onClick={() => file.mutate()}>
            Download CSV
          </button>
        </div>
      </div>
      <Problem error={file.error} />
      {rows.length > 0 ? (
        <VirtualTable {...{ label, columns, rows, sort }} onSort={setSort} onOpen={({ id }) => change({ id })} />
      ) : (
        <Empty>
          No row matches.{' '}
          <button className="link" onClick={clear}>
            Clear the search and the filters
          </button>
        </Empty>
      )}
    </>
  );
}
