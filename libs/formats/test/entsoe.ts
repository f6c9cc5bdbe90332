// Builds synthetic ENTSO-E documents for tests and for the fuzzer. They have only what the readers look at.
import type { Acknowledgement } from '../src/entsoe/acknowledgement';
import type { SourceFile } from '../src/text';
import { readXml } from '../src/xml';

type Fields = Record<string, string | number | undefined>;

export const EIC = { AT: '10YAT-APG------L', BE: '10YBE----------2', DE: '10Y1001A1001A82H', FR: '10YFR-RTE------C' };

/** A time on 17 June 2026, in UTC. */
export const at = (clock: string) => `2026-06-17T${clock}Z`;

export const elements = (fields: Fields) =>
  Object.entries(fields)
    .map(([name, value]) => (value === undefined ? '' : `<${name}>${value}</${name}>`))
    .join('');

/** `points` are by position. Each stands on a line of its own. */
export function period(start: string, end: string, resolution: string, points: Record<number, Fields | string>) {
  const own = Object.entries(points).map(
    ([position, point]) =>
      `\n<Point>${elements({ position })}${typeof point === 'string' ? point : elements(point)}</Point>`,
  );
  return `<Period>${elements({ timeInterval: elements({ start, end }), resolution })}${own.join('')}</Period>`;
}

export const documentOf = (root: string, fields: Fields, ...series: string[]) =>
  `<?xml version="1.0"?><${root}_MarketDocument xmlns="urn:synthetic">${elements({ mRID: 'synthetic', revisionNumber: 2, ...fields })}${series.join('')}</${root}_MarketDocument>`;

export const series = (fields: Fields, ...periods: string[]) =>
  `\n<TimeSeries>${elements({ mRID: 's', ...fields })}${periods.join('')}</TimeSeries>`;

export const offer = (mw: number, price: number, minMw?: number) => ({
  'quantity.quantity': mw,
  'minimum_Quantity.quantity': minMw,
  'price.amount': price,
});

export const firstHour = (point: Fields | string) => period(at('08:00'), at('09:00'), 'PT60M', { 1: point });

export function bid(mRID: string, fields: Fields = {}, ...periods: string[]) {
  const usual = {
    businessType: 'B74',
    'connecting_Domain.mRID': EIC.BE,
    divisible: 'A01',
    'flowDirection.direction': 'A01',
  };
  return `\n<Bid_TimeSeries>${elements({ mRID, ...usual, ...fields })}${periods.join('') || firstHour(offer(10, 5))}</Bid_TimeSeries>`;
}

export const bidDocument = (...bids: string[]) => documentOf('ReserveBid', { 'process.processType': 'A51' }, ...bids);

export const capacity = (fields: Fields, ...periods: string[]) =>
  series({ businessType: 'A27', 'out_Domain.mRID': EIC.BE, 'in_Domain.mRID': EIC.FR, ...fields }, ...periods);

export const allocation = (fields: Fields, ...periods: string[]) =>
  series(
    { businessType: 'C19', 'connecting_Domain.mRID': EIC.BE, 'acquiring_Domain.mRID': EIC.FR, ...fields },
    ...periods,
  );

export const balancingDocument = (type: string, ...all: string[]) =>
  documentOf('Balancing', { type, 'process.processType': 'A47', 'area_Domain.mRID': '10YDE-RWENET---I' }, ...all);

export function constraint(mRID: string, ram: number, ptdf: Record<string, number>, more = '') {
  const factors = Object.entries(ptdf).map(([zone, factor]) =>
    elements({ PTDF_Domain: elements({ mRID: EIC[zone] ?? zone, 'pTDF_Quantity.quantity': factor }) }),
  );
  const margin = elements({ 'flowBasedStudy_Domain.flowBasedMargin_Quantity.quantity': ram });
  return elements({
    Constraint_TimeSeries: elements({ mRID, Monitored_RegisteredResource: margin + factors.join('') + more }),
  });
}

export const domainDocument = (...periods: string[]) =>
  documentOf('CriticalNetworkElement', { type: 'B11' }, series({ curveType: 'A03' }, ...periods));

const twoHours = (points: Record<number, Fields | string>) => period(at('08:00'), at('10:00'), 'PT60M', points);

/** One sound document of each kind, under its name in a study. */
export const SAMPLE_DOCUMENTS = {
  'reserve-bids.xml': bidDocument(
    bid('simple', {}, twoHours({ 1: offer(40, 5, 10), 2: offer(30, 6) })),
    bid('either', { exclusiveBidsIdentification: 'unit' }),
    bid('or', { exclusiveBidsIdentification: 'unit', 'flowDirection.direction': 'A02' }),
    bid('base', { multipartBidIdentification: 'plant', divisible: 'A02' }, firstHour(offer(20, 3))),
    bid('top', { multipartBidIdentification: 'plant' }, firstHour(offer(15, 4))),
  ),
  'procured-bids.xml': balancingDocument(
    'A15',
    series(
      { businessType: 'B95', 'flowDirection.direction': 'A02', curveType: 'A03' },
      twoHours({ 1: { quantity: 5, 'procurement_Price.amount': 1.5 } }),
    ),
  ),
  'allocations.xml': balancingDocument(
    'A38',
    allocation({ curveType: 'A03' }, twoHours({ 1: { quantity: 30 } })),
    allocation({ businessType: 'B96' }, firstHour({ quantity: 12 })),
  ),
  'ntc.xml': documentOf('Capacity', {}, capacity({}, twoHours({ 1: { quantity: 500 }, 2: { quantity: 450 } }))),
  'domain.xml': domainDocument(
    twoHours({ 1: constraint('north', 300, { BE: 0.5, FR: -0.1 }) + constraint('south', 240, { FR: 0.1, BE: -0.5 }) }),
  ),
};

/** Tieline only writes these. */
export function readAcknowledgement(file: SourceFile): Acknowledgement {
  const root = readXml(file, 'Acknowledgement_MarketDocument');
  const partyOf = (side: string) => ({
    code: root.child(`${side}_MarketParticipant.mRID`).value,
    role: root.optional(`${side}_MarketParticipant.marketRole.type`)?.value ?? '',
  });
  const received = (name: string) => root.optional(`received_MarketDocument.${name}`)?.value;
  return {
    id: root.child('mRID').value,
    created: new Date(root.child('createdDateTime').value),
    sender: partyOf('sender'),
    receiver: partyOf('receiver'),
    received: { title: received('title'), id: received('mRID'), revision: received('revisionNumber') },
    reasons: root.all('Reason').map((own) => ({ code: own.child('code').value, text: own.optional('text')?.value })),
  };
}
