// A share's result on its way through the database. A table that the process only passes on is most of a day, so the
// share packs it for the store itself. The process gets one row of each MTU, which holds the place of the others.
import { cached, groupBy, range } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { packResults, zonesOf } from '@tieline/platform/packing';
import type { ShareResult } from '@tieline/processes';
import { selectRows } from '@tieline/tables';
import type { Table, TableDefinition } from '@tieline/tables';
import { createHash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { PackedShare } from './round';

/** What is known of a table that its share has packed. */
export interface SetAside {
  readonly tableName: string;
  readonly mtus: readonly Mtu[];
  readonly shape: string;
  readonly zones: readonly string[];
}

interface Parcel {
  readonly result: Omit<ShareResult, 'tables'>;
  readonly tables: readonly Uint8Array[];
  readonly setAside: readonly SetAside[];
}

export function shapeOf({ columns, ptdf }: Table): string {
  return JSON.stringify([Object.keys(columns).sort(), ptdf?.hubs]);
}

export function packShare({ tables, ...result }: ShareResult, passedOn: readonly TableDefinition[]): PackedShare {
  const isSetAside = ({ definition, length, columns }: Table) =>
    passedOn.includes(definition) && length > 0 && range(length).every((row) => columns.mtu?.[row]);
  const rowsByMtu = ({ length, columns }: Table) => groupBy(range(length), (row) => columns.mtu?.[row] as Mtu);
  const large = tables.filter(isSetAside);
  const firstRows = (table: Table) =>
    selectRows(
      table,
      [...rowsByMtu(table).values()].map(([first]) => first),
    );
  const parcel: Parcel = {
    result,
    tables: tables.map((table) => gzipSync(serialize(large.includes(table) ? firstRows(table) : table), { level: 1 })),
    setAside: large.map((table) => ({
      tableName: table.definition.name,
      mtus: [...rowsByMtu(table).keys()],
      shape: shapeOf(table),
      zones: zonesOf(table),
    })),
  };
  return {
    result: serialize(parcel),
    hasFault: result.fault !== undefined,
    pieces: large.flatMap(packResults),
  };
}

/** Tables that many shares have alike, such as the CNECs' names, are unpacked once and kept in `known`. */
export function unpackShare(
  packed: Uint8Array,
  known: Map<string, Table>,
): { result: ShareResult; setAside: readonly SetAside[] } {
  const { result, tables, setAside } = deserialize(packed) as Parcel;
  const tableOf = (bytes: Uint8Array) =>
    cached(known, createHash('sha256').update(bytes).digest('base64'), () => deserialize(gunzipSync(bytes)) as Table);
  return { result: { ...result, tables: tables.map(tableOf) }, setAside };
}
