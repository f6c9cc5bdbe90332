import type { Warn } from '@tieline/market';
import type { XmlElement } from '../xml';
import { requireMegawatts, seriesOf } from './codes';
import {
  CANNOT_LIMIT_THE_MARKET,
  MARGIN,
  MEASUREMENTS,
  NEGATED_TYPES,
  NOTE_CODE,
  NOTE_PREFIX,
} from './flow-based-fields';
import type { Constraint, ConstraintField } from './flow-based-fields';
import { pointsOf, seriesFault } from './periods';
import type { Span } from './periods';

const MONITORED_ONLY = [CANNOT_LIMIT_THE_MARKET, 'B57'];
const IN_A_POINT = ['position', 'Constraint_TimeSeries', 'Reason'];
const NOTE = new RegExp(`^${NOTE_PREFIX}(\\w+)=(.*)$`, 's');

/** A long text goes on in further notes of the same name. */
function notesOf(series: XmlElement): Map<string, string> {
  const notes = new Map<string, string>();
  for (const reason of series.all('Reason')) {
    const note = reason.optional('code')?.value === NOTE_CODE && NOTE.exec(reason.optional('text')?.text ?? '');
    if (note) notes.set(note[1], (notes.get(note[1]) ?? '') + note[2]);
  }
  return notes;
}

function* measurementsOf(resource: XmlElement): Generator<[string, number]> {
  for (const analog of resource.all('Measurements')) {
    const [given, unit] = [analog.child('measurementType').value, analog.child('unitSymbol').value];
    const type = NEGATED_TYPES.get(given) ?? given;
    const known = MEASUREMENTS.find((own) => own.type === type && own.unit === unit);
    if (!known) continue;
    const size = analog.child('AnalogValues').child('value').number();
    const isNegative = type !== given || (known.isSigned && analog.optional('positiveFlowIn')?.value === 'A02');
    yield [known.field, isNegative ? 0 - size : size];
  }
}

function ptdfOf(series: XmlElement, resource: XmlElement): Constraint['ptdf'] {
  const factors = new Map<string, number>();
  for (const domain of resource.all('PTDF_Domain')) {
    const area = domain.child('mRID').value;
    if (factors.has(area)) throw seriesFault(series, `it has two PTDFs for ${area}`, domain);
    factors.set(area, domain.child('pTDF_Quantity.quantity').number());
  }
  return [...factors];
}

function constraintsOf(series: XmlElement): { value: Constraint; at: XmlElement['at'] }[] {
  requireMegawatts(series);
  const resources = series.all('Monitored_RegisteredResource');
  if (resources.length === 0)
    throw seriesFault(series, 'it has no <Monitored_RegisteredResource> with a RAM and PTDFs');
  const notes = notesOf(series);
  const id = notes.get('id') ?? series.child('mRID').value;
  notes.delete('id');
  const outages = series.all('Outage_RegisteredResource');
  const tripped = (name: string) => outages.flatMap((outage) => outage.optional(name)?.value ?? []).join(' + ');
  const ofSeries = [
    ['contName', tripped('name')],
    ['contEic', tripped('mRID')],
    ['cnec', MONITORED_ONLY.includes(series.optional('businessType')?.value ?? '') ? false : ''],
  ] as const;
  const seriesName = series.optional('name');
  return resources.map((resource, place) => {
    const fields: (readonly [string, ConstraintField])[] = [
      ['cneName', (resource.optional('name') ?? seriesName)?.value ?? ''],
      ['cneEic', resource.optional('mRID')?.value ?? ''],
      ...ofSeries,
      ...measurementsOf(resource),
      // Notes describe one resource, and are not copied to many.
      ...(place === 0 ? notes : []),
    ];
    const value = {
      id: resources.length > 1 ? `${id}/${place + 1}` : id,
      ram: resource.child(MARGIN).number(),
      fields: new Map(fields.filter(([, field]) => field !== '')),
      ptdf: ptdfOf(series, resource),
    };
    return { value, at: resources.length > 1 ? resource.at : series.at };
  });
}

/** A CriticalNetworkElement_MarketDocument, in the layout of the schema `criticalbranch` 1.1. */
export function readFlowBased(document: XmlElement, warn: Warn): Span<Constraint>[] {
  return seriesOf(document, warn).flatMap((series) =>
    pointsOf(series).flatMap((span) => {
      const unknown = span.value.children.find(({ name }) => !IN_A_POINT.includes(name));
      if (unknown) throw unknown.fault('is not of schema version 1, whose constraints are <Constraint_TimeSeries>');
      return span.value
        .all('Constraint_TimeSeries')
        .flatMap(constraintsOf)
        .map((constraint) => ({ ...span, ...constraint }));
    }),
  );
}
