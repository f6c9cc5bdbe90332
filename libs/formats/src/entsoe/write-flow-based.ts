import { CANNOT_LIMIT_THE_MARKET, MARGIN, MEASUREMENTS, NOTE_CODE, NOTE_PREFIX } from './flow-based-fields';
import type { Constraint, ConstraintField } from './flow-based-fields';
import { area, coded, decimal, leaf, lines, LONGEST_REASON, opening, piecesOf, reason } from './markup';
import { headOf, intervalOf, periodsOf } from './write-series';
import type { Dated, Envelope } from './write-series';

const LONGEST_ID = 35;
const LONGEST_RESOURCE = 60;
const NETWORK_ELEMENT_CONSTRAINT = 'B40';
const DOMAIN_PUBLICATION = 'B09';
const CAPACITY_DETERMINATION = 'A15';
const FULL_DOMAIN = 'B39';

/** A row that is made only when it is written, since a day has millions. */
export interface DatedConstraint extends Dated {
  readonly constraint: () => Constraint;
}

type Fields = Map<string, ConstraintField>;

/** Takes a text out of the fields if its element can hold it. What stays becomes a note. */
function take(fields: Fields, name: string, longest = Infinity): string | undefined {
  const text = fields.get(name);
  if (typeof text !== 'string' || text.length > longest) return undefined;
  fields.delete(name);
  return text;
}

function takeMeasurements(fields: Fields): string[] {
  return MEASUREMENTS.flatMap(({ field, type, unit, isSigned }) => {
    const value = fields.get(field);
    if (typeof value !== 'number' || (value < 0 && !isSigned)) return [];
    fields.delete(field);
    // The schema demands a decimal point.
    const size = decimal(Math.abs(value)).replace(/^\d+$/, '$&.0');
    const sign = isSigned ? leaf('positiveFlowIn', value < 0 ? 'A02' : 'A01') : '';
    const values = `<AnalogValues>${leaf('value', size)}</AnalogValues>`;
    return `<Measurements>${leaf('measurementType', type)}${leaf('unitSymbol', unit)}${sign}${values}</Measurements>`;
  });
}

function notesOf(fields: Fields): string[] {
  return [...fields].flatMap(([name, value]) => {
    const label = `${NOTE_PREFIX}${name}=`;
    return piecesOf(String(value), LONGEST_REASON - label.length).map((piece) => reason(NOTE_CODE, label + piece));
  });
}

function constraintSeries({ id, ram, ptdf, fields: given }: Constraint, place: number, region: string): string {
  const fields: Fields = new Map([['id', id], ...given]);
  const isListedOnly = fields.get('cnec') === false && fields.delete('cnec');
  const resourceId = (code: string | undefined) => (code === undefined ? '' : coded('mRID', code, LONGEST_RESOURCE));
  const outage = resourceId(take(fields, 'contEic', LONGEST_RESOURCE));
  const head = [
    leaf('mRID', take(fields, 'id', LONGEST_ID) ?? `#${place + 1}`),
    leaf('businessType', isListedOnly ? CANNOT_LIMIT_THE_MARKET : NETWORK_ELEMENT_CONSTRAINT),
    leaf('quantity_Measurement_Unit.name', 'MAW'),
    leaf('pTDF_Measurement_Unit.name', 'MAW'),
    outage &&
      `<Outage_RegisteredResource>${outage}${leaf('name', take(fields, 'contName'))}</Outage_RegisteredResource>`,
  ];
  const resource = [
    resourceId(take(fields, 'cneEic', LONGEST_RESOURCE)),
    leaf('name', take(fields, 'cneName')),
    area('flowBasedStudy_Domain.mRID', region),
    leaf(MARGIN, ram),
    ...ptdf.map(
      ([hub, factor]) => `<PTDF_Domain>${area('mRID', hub)}${leaf('pTDF_Quantity.quantity', factor)}</PTDF_Domain>`,
    ),
    ...takeMeasurements(fields),
  ];
  return [
    lines(4, ['<Constraint_TimeSeries>']),
    lines(5, [...head, '<Monitored_RegisteredResource>']),
    lines(6, resource),
    lines(5, ['</Monitored_RegisteredResource>', ...notesOf(fields)]),
    lines(4, ['</Constraint_TimeSeries>']),
  ].join('');
}

/** A CriticalNetworkElement_MarketDocument 1.1 of type B09. */
export function* flowBasedDocument(rows: readonly DatedConstraint[], envelope: Envelope): Generator<string> {
  const { minutes, region } = envelope;
  yield opening('CriticalNetworkElement_MarketDocument', '451-n:criticalnetworkelementdocument:1:1');
  yield lines(1, [
    ...headOf(envelope, DOMAIN_PUBLICATION, CAPACITY_DETERMINATION),
    intervalOf('time_Period.timeInterval', rows, minutes),
    area('domain.mRID', region),
    '<TimeSeries>',
  ]);
  yield lines(2, [leaf('mRID', 1), leaf('businessType', FULL_DOMAIN), leaf('curveType', 'A01')]);
  yield* periodsOf(rows, minutes, function* (own) {
    yield '\n';
    for (const [place, { constraint }] of own.entries()) yield constraintSeries(constraint(), place, region);
    yield '      ';
  });
  yield '  </TimeSeries>\n</CriticalNetworkElement_MarketDocument>\n';
}
