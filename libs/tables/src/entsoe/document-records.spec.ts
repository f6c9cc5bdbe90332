import {
  allocation,
  at,
  balancingDocument,
  bid,
  bidDocument,
  capacity,
  constraint,
  documentOf,
  domainDocument,
  EIC,
  elements,
  firstHour,
  offer,
  period,
  SAMPLE_DOCUMENTS,
} from '@tieline/formats/testing';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  allocationsTable,
  atcTable,
  constraintsTable,
  ntcTable,
  procuredBidsTable,
  reserveBidsTable,
} from '../catalogue';
import { Study } from '../study';
import { filesInMemory } from '../open-study';

const studyOf = (files, mtuMinutes = 60) =>
  new Study(filesInMemory({ 'study.json': JSON.stringify({ mtuMinutes }), ...files }));
const shown = (rows, ...columns) => rows.map((row) => [row.mtu.slice(11, 16), ...columns.map((name) => row[name])]);
const ntcStudy = (series, minutes = 60) => studyOf({ 'ntc.xml': documentOf('Capacity', {}, series) }, minutes);
const ntcs = (series, minutes = 60) => ntcStudy(series, minutes).allRows(ntcTable);
const bidStudy = (bids, minutes = 60) => studyOf({ 'reserve-bids.xml': bidDocument(bids) }, minutes);
const mw = (quantity) => ({ quantity });
const A03 = { curveType: 'A03' };

describe('periods', () => {
  test('A03 repeats a point to the next one or the end, and never into another period', () => {
    const series = capacity(
      A03,
      period(at('12:00'), at('13:00'), 'PT1H', { 1: mw(9) }),
      period(at('06:00'), at('10:00'), 'PT60M', { 1: mw(5), 3: mw(7) }),
    );
    expect(shown(ntcs(series), 'mw')).toEqual([
      ['06:00', 5],
      ['07:00', 5],
      ['08:00', 7],
      ['09:00', 7],
      ['12:00', 9],
    ]);
  });

  test('mixed resolutions give rows of the finest, which an hourly study refuses', () => {
    const series = capacity({}, firstHour(mw(5)), period(at('09:00'), at('10:00'), 'PT30M', { 1: mw(6), 2: mw(7) }));
    expect(shown(ntcs(series), 'mw')).toEqual([
      ['08:00', 5],
      ['08:30', 5],
      ['09:00', 6],
      ['09:30', 7],
    ]);
    expect(ntcs(series, 15)).toHaveLength(8);
    expect(() => ntcStudy(series).mtus([ntcTable])).toThrow('need MTUs of 30 minutes, not of 60; see mtuMinutes');
  });

  test('a quarter hour at the top of the hour does not pass for the hour', () => {
    const study = bidStudy(bid('a', {}, period(at('08:00'), at('08:15'), 'PT15M', { 1: offer(1, 1) })));
    expect(() => study.mtus([reserveBidsTable])).toThrow('need MTUs of 15 minutes');
  });

  test("a day is one of market time, with autumn's 25 hours", () => {
    const rows = ntcs(capacity({}, period('2026-10-24T22:00Z', '2026-10-26T23:00Z', 'P1D', { 1: mw(1), 2: mw(2) })));
    expect([1, 2].map((value) => rows.filter((row) => row.mw === value).length)).toEqual([25, 24]);
  });

  const hours = (points, resolution = 'PT60M') => period(at('08:00'), at('10:00'), resolution, points);
  test.each([
    [capacity({}, hours({ 1: mw(1) })), 'series "s": there is no point for 2026-06-17T09:00:00Z; only curve type A03'],
    [capacity(A03, hours({ 2: mw(1) })), 'there is no point for 2026-06-17T08:00:00Z'],
    [capacity(A03, hours({ 1: mw(1), 3: mw(1) })), 'ntc.xml, line 4: series "s": position 3 reaches beyond'],
    [capacity(A03, hours({ 1: mw(1), '01': mw(2) })), 'position 1 is given twice'],
    [capacity(A03, hours({ 0: mw(1) })), 'not a whole number from 1'],
    [capacity(A03, hours({ 1: mw(1) }), firstHour(mw(1))), 'two periods cover 2026-06-17T08:00:00Z'],
    [capacity({}, firstHour(mw(1))).repeat(2), 'is given twice'],
    [capacity(A03, hours({ 1: mw(1) }, 'PT1S')), 'no multiple of a quarter hour'],
    [capacity(A03, hours({ 1: mw(1) }, 'PT0M')), 'no multiple of a quarter hour'],
    [capacity(A03, hours({ 1: mw(1) }, 'PT45M')), 'not a whole number of its resolution'],
    [capacity(A03, hours({ 999999: mw(1) }, 'P9999Y')), 'reaches beyond'],
    [capacity(A03, period('1000-01-01T00:00Z', '9000-01-01T00:00Z', 'PT15M', { 1: mw(1) })), 'the limit is'],
    [capacity(A03, period('2026-02-30T00:00Z', at('08:00'), 'PT15M', { 1: mw(1) })), 'not a time like'],
    [capacity({ curveType: 'A05' }, firstHour(mw(1))), 'not one of: A01, A03'],
    [capacity({ 'measure_Unit.name': 'KWT' }, firstHour(mw(1))), 'its unit is "KWT"'],
    [capacity({}, firstHour(mw('1,5'))), 'not a number'],
    [capacity({ businessType: 'A26' }, firstHour(mw(1))), 'no series of NTCs'],
    [elements({ docStatus: elements({ value: 'A13' }) }), 'cancelled or withdrawn'],
  ])('refusal %#', (series, message) => expect(() => ntcs(series)).toThrow(message));
});

describe('reserve bids', () => {
  test('simple, exclusive and multipart, also gzipped', () => {
    const rows = studyOf({ 'reserve-bids.xml.gz': gzipSync(SAMPLE_DOCUMENTS['reserve-bids.xml']) }).allRows(
      reserveBidsTable,
    );
    expect(shown(rows, 'id', 'direction', 'price', 'mw', 'minMw', 'exclusiveGroup', 'multipartGroup')).toEqual([
      ['08:00', 'simple', 'up', 5, 40, 10, null, null],
      ['08:00', 'either', 'up', 5, 10, null, 'unit', null],
      ['08:00', 'or', 'down', 5, 10, null, 'unit', null],
      ['08:00', 'base', 'up', 3, 20, 20, null, 'plant'],
      ['08:00', 'top', 'up', 4, 15, null, null, 'plant'],
      ['09:00', 'simple', 'up', 6, 30, null, null, null],
    ]);
    expect(rows[0]).toMatchObject({ zone: 'BE', product: 'aFRR', block: null, at: { line: 3 } });
  });

  test('the MTUs of one point are a block, as are all points of a block bid', () => {
    const hours = period(at('08:00'), at('10:00'), 'PT60M', { 1: offer(1, 1) });
    const blocks = (fields) =>
      bidStudy(bid('a', { ...A03, ...fields }, hours), 30)
        .allRows(reserveBidsTable)
        .map(({ block }) => block);
    expect(blocks({})).toEqual(['08', '08', '09', '09'].map((hour) => `a ${at(`${hour}:00:00`)}`));
    expect(blocks({ blockBid: 'A01' })).toEqual(['a', 'a', 'a', 'a']);
  });

  test('an unavailable bid is left out, and an energy price is taken only with a warning', () => {
    const energy = firstHour({ 'quantity.quantity': 4, 'energy_Price.amount': 7 });
    const study = bidStudy(bid('off', { status: elements({ value: 'A11' }) }) + bid('on', {}, energy));
    expect(shown(study.allRows(reserveBidsTable), 'id', 'price')).toEqual([['08:00', 'on', 7]]);
    expect(study.warnings).toEqual([
      expect.stringContaining('"off": it is unavailable'),
      expect.stringContaining('only an energy price'),
    ]);
    expect(() => bidStudy(bid('a') + bid('b', {}, energy)).allRows(reserveBidsTable)).toThrow('lacks <price.amount>');
  });

  test.each([
    [
      { linkedBidsIdentification: 'L1' },
      'series "a": Tieline cannot honour a technical link (<linkedBidsIdentification> L1)',
    ],
    [{ Linked_BidTimeSeries: elements({ mRID: 'b' }) }, 'a conditional link (<Linked_BidTimeSeries> b)'],
    [{ inclusiveBidsIdentification: 'I' }, 'an inclusive group'],
    [{ 'minimum_ConstraintDuration.duration': 'PT2H' }, 'a minimum duration'],
    [{ multipartBidIdentification: 'm', exclusiveBidsIdentification: 'e' }, 'in an exclusive group too'],
    [{ status: elements({ value: 'A65' }) }, 'cannot honour the status A65'],
    [{ 'flowDirection.direction': 'A03' }, 'not A01 (up) or A02 (down)'],
    [{ 'currency_Unit.name': 'SEK' }, 'not in EUR'],
    [{ businessType: 'B75' }, 'not B74'],
  ])('refuses %j', (fields, message) =>
    expect(() => bidStudy(bid('a', fields)).allRows(reserveBidsTable)).toThrow(message),
  );

  test("a value meets its column's bounds", () => {
    const study = bidStudy(bid('a', {}, firstHour(offer(-4, 1))));
    expect(() => study.allRows(reserveBidsTable)).toThrow('reserve-bids.xml, line 3, column mw: -4 is out of range');
  });
});

test("procured capacity gives accepted bids, in its control area's zone", () => {
  const text = SAMPLE_DOCUMENTS['procured-bids.xml'];
  const study = studyOf({ 'procured-bids.xml': text, 'reserve-bids.xml': text });
  expect(
    shown(study.allRows(procuredBidsTable), 'zone', 'product', 'direction', 'price', 'acceptedMw', 'offeredMw'),
  ).toEqual(['08:00', '09:00'].map((time) => [time, 'DE', 'mFRR', 'down', 1.5, 5, null]));
  expect(study.allRows(reserveBidsTable)[1]).toMatchObject({ id: 's', mw: 5, price: 1.5 });
});

test('of cross-zonal capacity only the allocation counts, and its direction must be plain', () => {
  const read = (text) => studyOf({ 'allocations.xml': text }).allRows(allocationsTable);
  expect(shown(read(SAMPLE_DOCUMENTS['allocations.xml']), 'from', 'to', 'product', 'mw')).toEqual(
    ['08:00', '09:00'].map((time) => [time, 'BE', 'FR', 'mFRR', 30]),
  );
  const one = (fields) => balancingDocument('A38', allocation(fields, firstHour(mw(1))));
  expect(() => read(one({ 'flowDirection.direction': 'A02' }))).toThrow('which way the capacity runs');
  expect(() => read(one({ businessType: 'B96' }))).toThrow('has no series of business type C19');
});

describe('flow-based parameters', () => {
  const read = (point, files = {}) => studyOf({ 'domain.xml': domainDocument(firstHour(point)), ...files });

  test('PTDFs go by their area, in whatever order', () => {
    const table = studyOf(SAMPLE_DOCUMENTS).require(constraintsTable);
    expect(table.ptdf).toEqual({
      hubs: ['BE', 'FR'],
      values: Float64Array.of(0.5, -0.1, -0.5, 0.1, 0.5, -0.1, -0.5, 0.1),
    });
    expect([...table.columns.ram]).toEqual([300, 240, 300, 240]);
  });

  test('the zones table names an area', () => {
    const study = read(constraint('a', 1, { '10YNO-2--------T': 1 }), {
      'zones.csv': 'zone,eic\nSouth,10YNO-2--------T\n',
    });
    expect(study.require(constraintsTable).ptdf.hubs).toEqual(['South']);
  });

  test('a measurement counts in its own unit only, and a flow has its sign', () => {
    const analog = (measurementType, unitSymbol, value) =>
      elements({
        Measurements: elements({
          measurementType,
          unitSymbol,
          positiveFlowIn: 'A02',
          AnalogValues: elements({ value }),
        }),
      });
    const more = analog('A02', 'MAW', 900) + analog('A02', 'AMP', 1300) + analog('A22', 'MAW', 40);
    expect(read(constraint('a', 1, { BE: 1 }, more)).allRows(constraintsTable)[0]).toMatchObject({
      fmax: 900,
      fref: -40,
    });
  });

  test.each([
    [constraint('a', 1, { [EIC.DE]: 1, '10YCB-GERMANY--8': 2 }), 'two PTDFs for one zone'],
    [elements({ Constraint_Series: '' }), '<Constraint_Series> is not of schema version 1'],
    [elements({ Constraint_TimeSeries: elements({ mRID: 'a' }) }), 'has no <Monitored_RegisteredResource>'],
  ])('refusal %#', (point, message) => expect(() => read(point).require(constraintsTable)).toThrow(message));
});

test.each([
  [SAMPLE_DOCUMENTS['domain.xml'], 'holds flow-based parameters, which give constraints and not atc'],
  [
    documentOf('Acknowledgement', { Reason: elements({ text: 'No matching data' }) }),
    'holds no figures: No matching data',
  ],
  ['<html></html>', '<html> is no ENTSO-E document'],
  ['from,to,mw', 'not well-formed XML'],
])('says what another file is, %#', (text, message) => {
  expect(() => studyOf({ 'atc.xml': text }).require(atcTable)).toThrow(message);
});
