import type { Warn } from '@tieline/market';
import type { SourceFile } from '../text';
import { readXml } from '../xml';
import type { XmlElement } from '../xml';
import { readAllocatedCapacity, readProcuredCapacity } from './balancing';
import type { AllocationPoint } from './balancing';
import { readCapacities } from './capacity';
import type { CapacityPoint } from './capacity';
import { readFlowBased } from './flow-based';
import type { Constraint } from './flow-based-fields';
import { readHead } from './head';
import type { Span } from './periods';
import { readReserveBids } from './reserve-bids';
import type { BidPoint } from './reserve-bids';

export type EntsoeDocument =
  | { readonly kind: 'reserve bids' | 'procured capacity'; readonly spans: readonly Span<BidPoint>[] }
  | { readonly kind: 'allocated capacity'; readonly spans: readonly Span<AllocationPoint>[] }
  | { readonly kind: 'capacities'; readonly spans: readonly Span<CapacityPoint>[] }
  | { readonly kind: 'flow-based parameters'; readonly spans: readonly Span<Constraint>[] };

type Reader = (root: XmlElement, warn: Warn) => EntsoeDocument;

const capacities: Reader = (root, warn) => ({ kind: 'capacities', spans: readCapacities(root, warn) });

const balancing: Reader = (root, warn) =>
  root.child('type').word(['A15', 'A38']) === 'A15'
    ? { kind: 'procured capacity', spans: readProcuredCapacity(root, warn) }
    : { kind: 'allocated capacity', spans: readAllocatedCapacity(root, warn) };

/** The Transparency Platform answers with one where it has no data. */
const acknowledgement: Reader = (root) => {
  const texts = root.all('Reason', 'text').map(({ value }) => value);
  throw root.fault(`is an answer and holds no figures${texts.length > 0 ? `: ${texts[0]}` : ''}`);
};

const READERS = new Map<string, Reader>([
  ['ReserveBid_MarketDocument', (root, warn) => ({ kind: 'reserve bids', spans: readReserveBids(root, warn) })],
  ['Balancing_MarketDocument', balancing],
  ['Capacity_MarketDocument', capacities],
  ['Publication_MarketDocument', capacities],
  [
    'CriticalNetworkElement_MarketDocument',
    (root, warn) => ({ kind: 'flow-based parameters', spans: readFlowBased(root, warn) }),
  ],
  ['Acknowledgement_MarketDocument', acknowledgement],
]);

/** Any ENTSO-E document that holds a table, whatever the version in its namespace. */
export function readEntsoeDocument(file: SourceFile, warn: Warn): EntsoeDocument {
  // Where no root is found, the full reader names the fault.
  const name = readHead(file)?.root ?? 'a market document';
  const root = readXml(file, name);
  const read = READERS.get(name);
  if (!read) throw root.fault('is no ENTSO-E document that holds a table');
  const status = root.optional('docStatus')?.optional('value');
  if (status && ['A09', 'A13'].includes(status.value))
    throw status.fault(`holds ${status.value}: the document is cancelled or withdrawn`);
  return read(root, warn);
}
