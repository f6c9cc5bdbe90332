// The synthetic example shaped like Core, grown to a chosen size and dealt out to those who would send it.
import { CORE_TSOS, groupBy, mtusOfDay, range } from '@tieline/market';
import type { MtuMinutes } from '@tieline/market';
import { exampleStudy } from '@tieline/synthetic';
import type { Upload } from '../flows/submitting.ts';

export interface DaySize {
  readonly mtuMinutes: MtuMinutes;
  /** Only the day's first so many MTUs are calculated. */
  readonly mtus?: number;
  readonly cnecs: number;
  /** In each of the 48 auctions of an MTU. */
  readonly bidsPerAuction: number;
}

type Row = Readonly<Record<string, string>>;

const OPERATOR_FILES = ['zones.csv', 'borders.csv', 'tsos.csv', 'grid.m', 'node-zones.csv', 'energy-bids.csv'];
const HUB_ZONES: Readonly<Partial<Record<string, string>>> = { ALBE: 'BE', ALDE: 'DE' };

/** TSOs that share a zone take turns. */
function providerIn(zone: string, turn = 0): string {
  const tsos = CORE_TSOS.filter((tso) => tso.zone === (HUB_ZONES[zone] ?? zone));
  return tsos.length > 0 ? tsos[turn % tsos.length].name : 'operator';
}

/** The rows that hold in some MTUs. The example's cells need no quotes. */
function rowsIn(text: string, mtus: readonly string[]): Row[] {
  const [columns, ...lines] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return lines
    .filter(([first]) => columns[0] !== 'mtu' || !first || mtus.includes(first))
    .map((cells) => Object.fromEntries(columns.map((column, at) => [column, cells[at]])));
}

function uploadOf(provider: string, name: string, rows: readonly Row[]): Upload {
  const columns = Object.keys(rows[0]);
  const lines = [columns, ...rows.map((row) => columns.map((column) => row[column]))];
  return { provider, name, text: `${lines.join('\n')}\n`, rowCount: rows.length };
}

function dealt(name: string, rows: readonly Row[], providerOf: (row: Row, index: number) => string): Upload[] {
  const byProvider = groupBy(range(rows.length), (index) => providerOf(rows[index], index));
  return [...byProvider].map(([provider, own]) =>
    uploadOf(
      provider,
      name,
      own.map((index) => rows[index]),
    ),
  );
}

/** The example's elements under ever more of its contingencies. Those rated by the weather have a row in each MTU. */
function cnecUploads(example: readonly Row[], contingencies: readonly Row[], count: number): Upload[] {
  const baseCases = [...groupBy(example, ({ id }) => id).values()].filter(([{ contingency }]) => !contingency);
  const outages = [['', []] as const, ...groupBy(contingencies, ({ id }) => id)];
  const pairs = outages.flatMap(([contingency, tripped]) =>
    baseCases
      .filter(([own]) => tripped.every(({ element }) => element !== own.element))
      .map((rows) => ({ contingency, rows })),
  );
  if (pairs.length < count) throw new Error(`the example has room for ${pairs.length} CNECs, not for ${count}`);
  const cnecs = pairs.slice(0, count).flatMap(({ contingency, rows }) =>
    rows.map((row): Row => {
      // An id starts with its line's two nodes, and a node's name with its zone.
      const sendingNode = row.id.split('-')[row.direction === 'direct' ? 0 : 1];
      const tso = providerIn(sendingNode.slice(0, 2), Number(row.element));
      return { ...row, id: row.id.replace('base case', contingency || 'base case'), contingency, tso };
    }),
  );
  return [uploadOf('operator', 'contingencies.csv', contingencies), ...dealt('cnecs.csv', cnecs, ({ tso }) => tso)];
}

/** The same volume in each auction, in another number of bids. */
function reserveBids(example: readonly Row[], count: number): Row[] {
  const auctions = groupBy(example, ({ mtu, zone, product, direction }) => [mtu, zone, product, direction].join());
  return [...auctions.values()].flatMap((bids) =>
    range(count).map((step) => {
      const bid = bids[Math.floor((step * bids.length) / count)];
      return {
        ...bid,
        id: `${bid.zone} ${bid.product} ${bid.direction} ${step + 1}`,
        price: (Number(bid.price) + step / 100).toFixed(2),
        mw: String(Math.ceil((Number(bid.mw) * bids.length) / count)),
      };
    }),
  );
}

export interface SyntheticDay {
  readonly day: string;
  readonly mtus: readonly string[];
  /** The operator's first, and then each TSO's in an order in which they can be sent. */
  readonly uploads: readonly Upload[];
  readonly actualBids: Upload;
}

export function syntheticDay(day: string, size: DaySize): SyntheticDay {
  const { mtuMinutes } = size;
  const files = exampleStudy({ day, mtuMinutes });
  const mtus = mtusOfDay(day, mtuMinutes).slice(0, size.mtus);
  const rowsOf = (name: string) => rowsIn(files[name], mtus);
  const byZone = (name: string, column = 'zone') => dealt(name, rowsOf(name), (row) => providerIn(row[column]));
  const settings = { title: 'Load test', synthetic: true, mtuMinutes, mtus, slack: 'load' };
  const uploads = [
    { provider: 'operator', name: 'study.json', text: JSON.stringify(settings) },
    ...OPERATOR_FILES.map((name) => ({ provider: 'operator', name, text: files[name] })),
    ...byZone('gsk.csv'),
    ...cnecUploads(rowsOf('cnecs.csv'), rowsOf('contingencies.csv'), size.cnecs),
    uploadOf('operator', 'external-constraints.csv', rowsOf('external-constraints.csv')),
    ...byZone('lta.csv', 'from'),
    ...byZone('reserve-demand.csv'),
    ...dealt('reserve-bids.csv', reserveBids(rowsOf('reserve-bids.csv'), size.bidsPerAuction), ({ zone }, index) =>
      providerIn(zone, index % size.bidsPerAuction),
    ),
  ];
  return {
    day,
    mtus,
    uploads: uploads.sort((a, b) => Number(b.provider === 'operator') - Number(a.provider === 'operator')),
    actualBids: uploadOf('rcc', 'actual-energy-bids.csv', rowsOf('actual-energy-bids.csv')),
  };
}

/** The TSOs' tables joined, as the operator would send them for all. That seeds a day in a few submissions. */
export function sentByOperator(uploads: readonly Upload[]): Upload[] {
  const withoutHeader = ({ text }: Upload) => text.slice(text.indexOf('\n') + 1);
  const byName = [...groupBy(uploads, ({ name }) => name)];
  return byName.map(([name, [first, ...rest]]) => ({
    provider: 'operator',
    name,
    text: first.text + rest.map(withoutHeader).join(''),
  }));
}
