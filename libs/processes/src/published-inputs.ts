// The inputs that the methodologies want published, as each calculation has used them.
import { cached, reverseOf } from '@tieline/market';
import type { BorderValues, Mtu, Region } from '@tieline/market';
import type { Network } from '@tieline/grid';
import { alreadyAllocatedTable, cnecNamesTable, regionBordersTable, regionHubsTable, tableOf } from '@tieline/tables';
import type { NewRow, Table } from '@tieline/tables';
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

/** The names of a day's CNECs, each once however many MTUs have it (Core day-ahead methodology, Art. 25(3)). */
export class CnecNames {
  private readonly byId = new Map<string, NewRow<typeof cnecNamesTable>[]>();

  add({ network, cnecs }: CnecsInGrid): void {
    for (const { id, sourceId, branch, contingency, description } of cnecs) {
      const { id: element, name: gridName, from, to } = network.branches[branch];
      const { tso, cneName, cneEic, contName, contEic } = description;
      const known = cached(this.byId, id, () => []);
      const isKnown = known.some(
        (row) =>
          row.element === element &&
          row.cneName === cneName &&
          row.cneEic === cneEic &&
          row.contName === contName &&
          row.contEic === contEic,
      );
      if (isKnown) continue;
      const [fromNode, toNode] = [from, to].map((node) => network.nodes[node].name ?? network.nodes[node].id);
      const trips = contingency?.branches.map((tripped) => network.branches[tripped].id).join(' + ') || null;
      known.push({
        ...{ id, sourceId, tso, element, elementName: branchName(network, branch), gridName, fromNode, toNode },
        ...{ cneName, cneEic, contingency: contingency?.id, trips, contName, contEic },
      });
    }
  }

  table(): Table {
    return tableOf(cnecNamesTable, [...this.byId.values()].flat());
  }
}
