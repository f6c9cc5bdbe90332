// What is to be hidden of withheld CNECs (Core day-ahead methodology, Art. 25(3); SEE balancing methodology, Art. 13).
import { compareText } from '@tieline/market';
import { cnecNamesTable, rowsOf, withheldCnecsTable } from '@tieline/tables';
import type { NewRow, Table } from '@tieline/tables';
import { createHmac } from 'node:crypto';
import { resultOf } from '../studies/assembly';
import { entryOf, tableIn } from '../studies/submitted';
import type { Input, Stored } from '../threads/stored';

type Names = NewRow<typeof cnecNamesTable>;
type Listed = NewRow<typeof withheldCnecsTable>;

export const WITHHELD = 'withheld';
const ID_DIGITS = 16;

export interface WithheldCnec {
  /** The anonymous ids of the CNEC and of its element. */
  readonly id: string;
  readonly element: string;
  readonly tso: string | null;
}

/** Plain data, which passes between threads. Each map leads from a real name to what stands for it. */
export interface Withheld {
  readonly cnecs: ReadonlyMap<string, WithheldCnec>;
  /** By the grid file's id. */
  readonly branches: ReadonlyMap<string, string>;
  /** Hidden wherever they stand. */
  readonly names: ReadonlyMap<string, string>;
  /** Substations, and contingencies that public CNECs have too: hidden in free text only. */
  readonly hints: ReadonlyMap<string, string>;
  /** It changes with what is hidden, and reveals nothing. */
  readonly digest: string;
}

export const NOTHING_WITHHELD: Withheld = {
  cnecs: new Map(),
  branches: new Map(),
  names: new Map(),
  hints: new Map(),
  digest: '',
};

const present = (names: readonly (string | null | undefined)[]) => names.filter((name): name is string => !!name);
const ofElement = (row: Names) => present([row.cneName, row.cneEic, row.element, row.elementName, row.gridName]);
const ofContingency = (row: Names) => present([row.contingency, row.contName, ...(row.contEic?.split(' + ') ?? [])]);

/** `runs` gives each run's `cnecNames`. A public CNEC on the same element would give a withheld one away. */
export function withheldOf(listed: readonly Listed[], runs: Iterable<readonly Names[]>, secret: Uint8Array): Withheld {
  const digestOf = (text: string) => createHmac('sha256', secret).update(text).digest('hex').slice(0, ID_DIGITS);
  const anonymous = (kind: string, name: string) => `${WITHHELD}-${digestOf(`${kind}\n${name}`)}`;
  const cnecs = new Map<string, WithheldCnec>(
    listed.map(({ id, tso = null }) => [id, { id: anonymous('cnec', id), element: anonymous('element', id), tso }]),
  );
  const listedBy = new Map(listed.map(({ id, tso = null }) => [id, tso]));
  const [branches, names, hints] = [new Map<string, string>(), new Map<string, string>(), new Map<string, string>()];
  const [contingencies, inPublic] = [new Set<string>(), new Set<string>()];
  // A contingency is mostly named after what it trips.
  const outages = new Set<string>();

  for (const rows of runs) {
    const marksOf = (row: Names) => present([`branch ${row.element}`, `name ${row.cneName}`, row.cneEic]);
    const named = rows.filter(({ id, sourceId }) => listedBy.has(id) || listedBy.has(sourceId));
    const marked = new Map(
      named.flatMap((row) => marksOf(row).map((mark) => [mark, listedBy.get(row.id) ?? listedBy.get(row.sourceId)])),
    );
    for (const row of rows) {
      const mark = marksOf(row).find((own) => marked.has(own));
      if (row.trips?.split(' + ').some((branch) => marked.has(`branch ${branch}`)))
        for (const name of present([row.contingency, row.contName])) outages.add(name);
      if (mark === undefined) {
        for (const name of [...ofElement(row), ...ofContingency(row)]) inPublic.add(name);
        continue;
      }
      const element = anonymous('element', row.cneName);
      cnecs.set(row.id, { id: anonymous('cnec', row.id), element, tso: row.tso ?? marked.get(mark) ?? null });
      if (!cnecs.has(row.sourceId))
        cnecs.set(row.sourceId, { id: anonymous('cnec', row.sourceId), element, tso: row.tso ?? null });
      branches.set(row.element, element);
      for (const name of ofElement(row)) names.set(name, element);
      for (const name of ofContingency(row)) contingencies.add(name);
      for (const name of [row.fromNode, row.toNode]) hints.set(name, WITHHELD);
    }
  }
  for (const name of [...contingencies, ...outages].filter((own) => !names.has(own))) {
    if (inPublic.has(name) && !outages.has(name)) hints.set(name, WITHHELD);
    else names.set(name, anonymous('contingency', name));
  }
  for (const [name, { id }] of cnecs) names.set(name, id);
  const sorted = [cnecs, branches, names, hints].map((map) => [...map].sort(([a], [b]) => compareText(a, b)));
  return { cnecs, branches, names, hints, digest: cnecs.size > 0 ? digestOf(JSON.stringify(sorted)) : '' };
}

export interface WithheldRequest {
  readonly lists: readonly Input[];
  readonly runIds: readonly number[];
  readonly secret: Uint8Array;
}

/** For a worker. It holds one run's names at a time. */
export function findWithheld({ lists, runIds, secret }: WithheldRequest, stored: Stored): Withheld {
  const listed = lists.flatMap((input) => rowsOf(tableIn(withheldCnecsTable, entryOf(input, stored), new Map())));
  function* runs() {
    for (const runId of listed.length > 0 ? runIds : [])
      yield rowsOf(resultOf(stored, runId, cnecNamesTable.name) as Table<typeof cnecNamesTable>);
  }
  return withheldOf(listed, runs(), secret);
}
