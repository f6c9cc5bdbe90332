import { CORE_ZONES, looseName } from '@tieline/market';
import { constraintsTable } from '../catalogue';
import type { Cell } from '../definition';
import { mtuOfRow } from '../entsoe/write-document';
import { cellOf } from '../table';
import type { Table } from '../table';

const words = (text: string) => text.trim().split(/\s+/);

/** The keys of a row of the API's final computation, before its PTDFs. */
const FINAL_DOMAIN_KEYS = words(`
  id dateTimeUtc tso cneName cneStatus cneEic direction hubFrom hubTo substationFrom substationTo elementType fmaxType
  contTso contName contingencies presolved cnec ram minRamFactor minRamTarget justification imax u fmax frm frefInit
  fnrao fref fcore fall fuaf amr ltaMargin cva iva ftotalLtn fltn`);

/** The header of the website's download of shadow prices, before its PTDFs. */
const SHADOW_PRICE_KEYS = words(`
  Id DateTimeUtc Tso CnecName CnecEic Direction ContName BranchEic ShadowPrice Ram RamMcp Imax Fmax Frm Fref F0core
  F0all Fuaf Amr LtaMargin Cva Iva FtotalLtn MinRamFactor MaxZ2ZPtdf HubFrom HubTo`);

const JAO_HUBS = [
  ...['ALBE', 'ALDE', ...CORE_ZONES, 'CH'],
  ...words(
    `DE_NO2_BigHub NL_NO2_NorNed DE_DK2_BigHub DE_SE4_Baltic PL_SE4_SwePol PL_LT_BigHub RO_BG_VH NL_DK1_COBRA DE_DK1_VH`,
  ),
];

/** The website's spellings. The API has them in capitals. */
const JAO_TSOS = new Map(
  words(`50Hertz Amprion Apg Ceps Eles Elia Hops Mavir Pse Rte Seps TennetBv TennetGmbh Transelectrica TransnetBw`).map(
    (name) => [looseName(name), name],
  ),
);

export type JaoLayout = 'api' | 'web' | 'shadow-prices';

export interface JaoColumn {
  readonly key: string;
  /** The website gives it ten decimals. */
  readonly isFraction?: boolean;
  readonly cellAt: (table: Table, index: number) => Cell;
}

/** The column of ours that a key of JAO's stands for. */
function columnOfKey(key: string): string | undefined {
  const isSame = (name: string) => looseName(name) === looseName(key);
  return Object.entries(constraintsTable.columns).find(([name, { aliases = [] }]) =>
    [name, ...aliases].some(isSame),
  )?.[0];
}

function spelling(name: string | undefined, layout: JaoLayout): (cell: Cell) => Cell {
  const ofText = (spell: (text: string) => Cell) => (cell: Cell) => (typeof cell === 'string' ? spell(cell) : cell);
  if (name === 'id') return ofText((id) => (/^(0|[1-9]\d{0,14})$/.test(id) ? Number(id) : id));
  if (name === 'direction' || name === 'fmaxType') return ofText((text) => text.toUpperCase());
  if (name !== 'tso') return (cell) => cell;
  return ofText((tso) => {
    const known = JAO_TSOS.get(looseName(tso));
    return (layout === 'api' ? known?.toUpperCase() : known) ?? tso;
  });
}

function ownColumn(key: string, layout: JaoLayout): JaoColumn {
  if (looseName(key) === 'datetimeutc') {
    const spell = (mtu: string) => (layout === 'api' ? mtu : mtu.slice(0, 19).replaceAll('-', '/').replace('T', ' '));
    return { key, cellAt: (table, index) => spell(mtuOfRow(table, index)) };
  }
  const name = columnOfKey(key);
  const spell = spelling(name, layout);
  const given = ({ columns }: Table, index: number) => (name === undefined ? null : cellOf(columns[name], index));
  return {
    key,
    isFraction: name === 'minRamFactor' || name === 'maxZ2zPtdf',
    // JAO's scripts filter on it, and an empty cell of ours counts as true.
    cellAt: (table, index) => spell(given(table, index) ?? (name === 'cnec' ? true : null)),
  };
}

/** JAO's hubs in its order, then the others. A final domain of Core lists them all, as JAO does. */
function hubsOf(own: readonly string[], layout: JaoLayout): string[] {
  const listsAll = layout !== 'shadow-prices' && CORE_ZONES.every((zone) => own.includes(zone));
  return [...JAO_HUBS.filter((hub) => listsAll || own.includes(hub)), ...own.filter((hub) => !JAO_HUBS.includes(hub))];
}

/** JAO's columns in JAO's order. In a final domain, the table's other columns follow, so that none is lost. */
export function jaoColumns({ columns, ptdf }: Table, layout: JaoLayout): JaoColumn[] {
  const keys = layout === 'shadow-prices' ? SHADOW_PRICE_KEYS : FINAL_DOMAIN_KEYS;
  const covered = keys.map(columnOfKey);
  const others = Object.keys(constraintsTable.columns).filter((name) => columns[name] && !covered.includes(name));
  const factors = hubsOf(ptdf?.hubs ?? [], layout).map((hub): JaoColumn => ({
    key: `${layout === 'shadow-prices' ? 'Hub' : 'ptdf'}_${hub}`,
    isFraction: true,
    cellAt({ ptdf: own }, index) {
      const place = own?.hubs.indexOf(hub) ?? -1;
      return own && place >= 0 ? cellOf(own.values, index * own.hubs.length + place) : null;
    },
  }));
  const trailing = layout === 'shadow-prices' ? [] : others.map((name) => (name === 'contEic' ? 'branchEic' : name));
  const columnOf = (key: string) => ownColumn(key, layout);
  return [...keys.map(columnOf), ...factors, ...trailing.map(columnOf)];
}
