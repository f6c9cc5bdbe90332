import { CORE_TSOS, CORE_ZONE_OF_COUNTRY, groupBy, looseName, SEE_TSOS } from '@tieline/market';
import type { Mtu, Place, Tso } from '@tieline/market';
import { cellError, nodeZonesTable, tsosTable } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import type { MtuGrid } from './grid';

export function tsosOf(study: Study, mtu: Mtu): readonly Tso[] {
  if (!study.has(tsosTable)) return [...CORE_TSOS, ...SEE_TSOS];
  return study.rows(tsosTable, mtu).map(({ tso, country, zone, eic }) => ({
    name: tso,
    zone: zone ?? CORE_ZONE_OF_COUNTRY.get(country) ?? country,
    eic: eic ?? undefined,
  }));
}

export function findTso(tsos: readonly Tso[], name: string): Tso | undefined {
  return tsos.find((tso) =>
    [tso.name, tso.eic, tso.controlArea].some((known) => known && looseName(known) === looseName(name)),
  );
}

/** The side of a border that a row's TSO speaks for: its zone, or its name if it is unknown. A third zone's is refused. */
export function sideOf(
  tsos: readonly Tso[],
  row: { readonly from: string; readonly to: string; readonly tso: string; readonly at: Place },
  deed: 'validate' | 'adjust',
): string {
  const home = findTso(tsos, row.tso)?.zone;
  if (home && home !== row.from && home !== row.to)
    throw cellError(row, 'tso', `${row.tso} may only ${deed} the borders of ${home}`);
  return home ?? row.tso;
}

/** A node's TSO: as `nodeZones` says, else its zone's only one, else the one whose control area its UCTE code names. */
export function tsosOfNodes(study: Study, mtu: Mtu, { network, names }: MtuGrid): (node: number) => string | null {
  const tsos = tsosOf(study, mtu);
  const rows = study.table(nodeZonesTable)?.columns.tso ? study.rows(nodeZonesTable, mtu) : [];
  const ofZone = groupBy(tsos, ({ zone }): string | null => zone);
  const listed = new Map(rows.flatMap((row) => (row.tso ? [[names.node(row, 'node'), row.tso]] : [])));
  return (node) => {
    const { id, zone } = network.nodes[node];
    const own = ofZone.get(zone) ?? [];
    const byCode = () => own.find(({ controlArea }) => controlArea && id.length >= 7 && id.startsWith(controlArea));
    return listed.get(node) ?? (own.length === 1 ? own[0] : byCode())?.name ?? null;
  };
}
