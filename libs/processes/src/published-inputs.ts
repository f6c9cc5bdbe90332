// The inputs that the methodologies want published, as each calculation has used them.
import { cached, range, reverseOf } from '@tieline/market';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import type { Network } from '@tieline/grid';
import {
  alreadyAllocatedTable,
  cellOf,
  cnecNamesTable,
  concatTables,
  mergeTables,
  regionBordersTable,
  regionHubsTable,
  selectRows,
  tableOf,
} from '@tieline/tables';
import type { Cell, Table, TableDefinition } from '@tieline/tables';
import { borderRows } from './inputs/border-rows';
import { branchName } from './inputs/cnecs/study-cnec';
import type { StudyCnec } from './inputs/cnecs/study-cnec';

export function regionTables(mtu: Mtu, { hubs, borders }: Region): Table[] {
  const hubRows = hubs.map(({ code, kind }) => ({ mtu, zone: code, kind }));
  const eachOnce = borders
    .filter((_, border) => border < reverseOf(border))
    .map(({ from, to, link }) => ({
      ...{ mtu, from, to },
      fromHub: link ? hubs[link.sending].code : null,
      toHub: link ? hubs[link.receiving].code : null,
    }));
  return [tableOf(regionHubsTable, hubRows), tableOf(regionBordersTable, eachOnce)];
}

export function alreadyAllocatedOf(
  mtu: Mtu,
  region: Region,
  { allocated, reserved }: { readonly allocated: BorderValues; readonly reserved?: BorderValues },
): Table {
  const rows = borderRows(mtu, region, allocated).map((row, border) => ({ ...row, reserved: reserved?.[border] }));
  return tableOf(alreadyAllocatedTable, rows);
}

export interface CnecsInGrid {
  readonly network: Network;
  readonly cnecs: readonly StudyCnec[];
}

/** A list that serves several MTUs has the same names in each. */
const namesOfList = new WeakMap<CnecsInGrid['cnecs'], Table>();

/** Core day-ahead methodology, Art. 25(3). */
export function cnecNamesOf({ network, cnecs }: CnecsInGrid): Table {
  const known = namesOfList.get(cnecs);
  if (known) return known;
  const rows = cnecs.map(({ id, sourceId, branch, contingency, description }) => {
    const { id: element, name: gridName, from, to } = network.branches[branch];
    const { tso, cneName, cneEic, contName, contEic } = description;
    const [fromNode, toNode] = [from, to].map((node) => network.nodes[node].name ?? network.nodes[node].id);
    const trips = contingency?.branches.map((tripped) => network.branches[tripped].id).join(' + ') || null;
    const elementName = branchName(network, branch);
    return {
      id,
      sourceId,
      tso,
      element,
      elementName,
      gridName,
      fromNode,
      toNode,
      cneName,
      cneEic,
      contingency: contingency?.id,
      trips,
      contName,
      contEic,
    };
  });
  const table = tableOf(cnecNamesTable, rows);
  namesOfList.set(cnecs, table);
  return table;
}

const NAMING_COLUMNS = ['element', 'cneName', 'cneEic', 'contName', 'contEic'];

function hasSameNames(list: Table, other: Table): boolean {
  return (
    list.length === other.length &&
    ['id', ...NAMING_COLUMNS].every((name) =>
      list.columns[name]?.every((cell: Cell, row: number) => cell === other.columns[name]?.[row]),
    )
  );
}

/** Joins the MTUs' tables. The names of a CNEC stand once, however many MTUs have it, and come last. */
export function mergeWithNames(tables: readonly Table[]): Table[] {
  const lists = tables
    .filter(({ definition }) => definition === cnecNamesTable)
    .filter((list, at, all) => all.findIndex(({ columns }) => columns === list.columns) === at)
    .filter((list, at, all) => at === 0 || !hasSameNames(list, all[at - 1]));
  const byId = new Map<Cell, { list: Table; row: number; place: number }[]>();
  let count = 0;
  const fresh = lists.map((list) => {
    const rows = range(list.length).filter((row) => {
      const known = cached(byId, cellOf(list.columns.id, row), () => []);
      const isKnown = known.some((other) =>
        NAMING_COLUMNS.every((name) => cellOf(list.columns[name], row) === cellOf(other.list.columns[name], other.row)),
      );
      if (!isKnown) known.push({ list, row, place: count++ });
      return !isKnown;
    });
    return selectRows(list, rows);
  });
  const order = [...byId.values()].flat().map(({ place }) => place);
  const names = selectRows(concatTables<TableDefinition>(cnecNamesTable, fresh), order);
  return [...mergeTables(tables.filter(({ definition }) => definition !== cnecNamesTable)), names];
}
