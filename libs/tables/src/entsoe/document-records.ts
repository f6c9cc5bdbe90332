import { mtuMinutesOf, mtuRowsOf, readEntsoeDocument } from '@tieline/formats';
import type { BidPoint, CapacityPoint, Constraint, EntsoeDocument, MtuRow, SourceFile, Span } from '@tieline/formats';
import { cached, InputError, mtuAt, zoneCode } from '@tieline/market';
import type { MtuMinutes, Warn } from '@tieline/market';
import {
  allocationsTable,
  atcTable,
  constraintsTable,
  ntcTable,
  procuredBidsTable,
  reserveBidsTable,
} from '../catalogue';
import { fileStemOf } from '../definition';
import type { TableDefinition } from '../definition';
import type { Records } from '../read/records';

/** The tables that each kind of document can stand for. The first is its own. */
const TABLES_OF_KIND: Readonly<Record<EntsoeDocument['kind'], readonly TableDefinition[]>> = {
  'reserve bids': [reserveBidsTable],
  'procured capacity': [procuredBidsTable, reserveBidsTable],
  'allocated capacity': [allocationsTable],
  capacities: [ntcTable, atcTable],
  'flow-based parameters': [constraintsTable],
};

export const DOCUMENT_TABLES: readonly TableDefinition[] = [...new Set(Object.values(TABLES_OF_KIND).flat())];

/** Reserves are published by control area, and Germany's four share one bidding zone. */
const GERMAN_CONTROL_AREAS = ['10YDE-VE-------2', '10YDE-EON------1', '10YDE-RWENET---I', '10YDE-ENBW-----N'];

export interface DocumentOptions {
  readonly warn: Warn;
  readonly zoneAliases?: ReadonlyMap<string, string>;
  /** A longer point gives a row for each MTU of this length. */
  readonly mtuMinutes?: MtuMinutes;
}

/** The columns after `mtu`, and how a row fills them. */
interface Layout<Value> {
  readonly header: readonly string[];
  readonly cellsOf: (row: MtuRow<Value>, minutes: number) => readonly unknown[];
}

export function isDocument({ name }: Pick<SourceFile, 'name'>): boolean {
  return /\.xml(\.gz)?$/i.test(name);
}

/** The table that a document holds, where its name does not say. */
export function tableOfDocument(document: EntsoeDocument): TableDefinition {
  const isAtc = document.kind === 'capacities' && document.spans.every(({ value }) => value.kind === 'atc');
  return isAtc ? atcTable : TABLES_OF_KIND[document.kind][0];
}

/** A point is one volume, so the MTUs that it covers are accepted together. */
function blockOf({ mtu, span: { value, start, step } }: MtuRow<BidPoint>, minutes: number): string | undefined {
  if (value.isBlock) return value.id;
  if (step === minutes * 60_000) return undefined;
  return `${value.id} ${mtuAt(step ? Date.parse(mtu) - ((Date.parse(mtu) - start) % step) : start)}`;
}

function bidLayout(definition: TableDefinition, isOffer: boolean, { zoneAliases }: DocumentOptions): Layout<BidPoint> {
  const offerOf = ({ area, product, direction, price, mw }: BidPoint) => {
    const zone = GERMAN_CONTROL_AREAS.includes(area) && !zoneAliases?.has(area) ? 'DE' : area;
    return [zone, product, direction, price, mw];
  };
  const header = ['zone', 'product', 'direction', 'price'];
  if (definition.name === procuredBidsTable.name)
    return { header: [...header, 'acceptedMw'], cellsOf: ({ span }) => offerOf(span.value) };
  if (!isOffer)
    return { header: [...header, 'mw', 'id'], cellsOf: ({ span }) => [...offerOf(span.value), span.value.id] };
  return {
    header: [...header, 'mw', 'id', 'minMw', 'block', 'exclusiveGroup', 'multipartGroup'],
    cellsOf(row, minutes) {
      const { id, minMw, exclusiveGroup, multipartGroup } = row.span.value;
      return [...offerOf(row.span.value), id, minMw, blockOf(row, minutes), exclusiveGroup, multipartGroup];
    },
  };
}

function constraintLayout(spans: readonly Span<Constraint>[], { zoneAliases }: DocumentOptions): Layout<Constraint> {
  const names = new Set<string>();
  const hubs = new Map<string, number>();
  const places = new Map<string, number>();
  for (const { value, at } of spans) {
    for (const name of value.fields.keys()) names.add(name);
    const taken = value.ptdf.map(([area]) =>
      cached(places, area, () => cached(hubs, zoneAliases?.get(area) ?? zoneCode(area), () => hubs.size)),
    );
    if (new Set(taken).size < taken.length)
      throw new InputError(`series "${value.id}": it has two PTDFs for one zone`, at);
  }
  const fields = Object.keys(constraintsTable.columns).filter((name) => names.has(name) && name !== 'ram');
  return {
    header: ['id', 'ram', ...fields, ...[...hubs.keys()].map((hub) => `ptdf_${hub}`)],
    cellsOf({ span: { value } }) {
      const factors = new Array<number | null>(hubs.size).fill(null);
      for (const [area, factor] of value.ptdf) factors[places.get(area) as number] = factor;
      return [value.id, value.ram, ...fields.map((name) => value.fields.get(name)), ...factors];
    },
  };
}

function recordsOf<Value>(
  file: string,
  spans: readonly Span<Value>[],
  minutes: MtuMinutes,
  layout: Layout<Value>,
): Records {
  const rows = mtuRowsOf(spans, minutes, layout.header.length + 1, { file });
  return {
    header: rows.length > 0 ? ['mtu', ...layout.header] : [],
    records: rows.map((row) => [row.mtu, ...layout.cellsOf(row, minutes)]),
    origin: { file, counts: 'line', numbers: rows.map(({ span }) => span.at.line ?? 0), minutes },
  };
}

function capacityRecords(
  file: string,
  name: string,
  spans: readonly Span<CapacityPoint>[],
  minutes: MtuMinutes,
): Records {
  const ofKind = (kind: string) => spans.filter(({ value }) => value.kind === kind);
  const own = ofKind(name);
  if (own.length === 0 && spans.length > 0)
    throw new InputError(`this document has no series of ${name.toUpperCase()}s`, { file });
  const byBorder = (some: readonly Span<CapacityPoint>[]) => {
    const found = new Map<string, number>();
    for (const row of mtuRowsOf(some, minutes, 1, { file })) {
      if (found.has(borderOf(row))) throw new InputError(`${borderOf(row)} is given twice`, row.span.at);
      found.set(borderOf(row), row.span.value.mw);
    }
    return found;
  };
  const capacities = byBorder(own);
  const reserved = byBorder(name === ntcTable.name ? ofKind('reserved') : []);
  const stray = [...reserved.keys()].find((border) => !capacities.has(border));
  if (stray) throw new InputError(`${stray} has reserved capacity and no NTC`, { file });
  return recordsOf(file, own, minutes, {
    header: ['from', 'to', 'mw', ...(reserved.size > 0 ? ['reserved'] : [])],
    cellsOf(row) {
      const { from, to, mw } = row.span.value;
      return [from, to, mw, ...(reserved.size > 0 ? [reserved.get(borderOf(row))] : [])];
    },
  });
}

function borderOf({ mtu, span: { value } }: MtuRow<CapacityPoint>): string {
  return `${value.from} to ${value.to} for ${mtu}`;
}

/** An ENTSO-E document as the records of a table. A row's line is that of its point. */
export function readDocumentRecords(definition: TableDefinition, file: SourceFile, options: DocumentOptions): Records {
  const document = readEntsoeDocument(file, options.warn);
  const names = TABLES_OF_KIND[document.kind].map(({ name }) => name);
  if (!names.includes(definition.name)) {
    const reason = `this document holds ${document.kind}, which give ${names.map(fileStemOf).join(' or ')}`;
    throw new InputError(`${reason} and not ${fileStemOf(definition.name)}`, { file: file.name });
  }
  const minutes = mtuMinutesOf(document.spans, options.mtuMinutes ?? 60);
  switch (document.kind) {
    case 'reserve bids':
    case 'procured capacity':
      return recordsOf(
        file.name,
        document.spans,
        minutes,
        bidLayout(definition, document.kind === 'reserve bids', options),
      );
    case 'allocated capacity':
      return recordsOf(file.name, document.spans, minutes, {
        header: ['from', 'to', 'product', 'mw'],
        cellsOf: ({ span: { value } }) => [value.from, value.to, value.product, value.mw],
      });
    case 'capacities':
      return capacityRecords(file.name, definition.name, document.spans, minutes);
    case 'flow-based parameters':
      return recordsOf(file.name, document.spans, minutes, constraintLayout(document.spans, options));
  }
}
