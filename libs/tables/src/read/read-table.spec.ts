import { mtusOfDay } from '@tieline/market';
import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { cnecsTable, constraintsTable, energyBidsTable, ltaTable } from '../catalogue';
import { gunzipInChunks } from '../large-files';
import { Study } from '../study';
import { filesInMemory } from '../open-study';
import { rowsOf } from '../table';
import { LIMITS } from './limits';
import { plainNumberIn } from './numbers';
import { readTable } from './read-table';

function read(definition, content, settings = {}, extension = 'csv') {
  const files = { [`${definition.name}.${extension}`]: content, 'study.json': JSON.stringify(settings) };
  const study = new Study(filesInMemory(files));
  const table = study.require(definition);
  return { table, rows: rowsOf(table), warnings: study.warnings };
}

const borders = (header, cells) => [header, ...cells.map((cell, at) => `A${at};B;${cell}`)].join('\n');
const megawatts = (cells, settings) => [...read(ltaTable, borders('from;to;mw', cells), settings).table.columns.mw];
const times = (cells, header = 'mtu', settings = {}) =>
  read(
    ltaTable,
    borders(
      `from;to;mw;${header}`,
      cells.map((cell) => `1;${cell}`),
    ),
    settings,
  ).table.columns.mtu;

describe('layout', () => {
  test.each([
    'sep=;\r\nfrom;to;mw\r\nA;B;1,5\r\n',
    '"Rights, 2026\n\n,,,\n,from,to,mw,,\n,A,B,1.5,,\n,,,,,\n',
    'from, to, mw\n"A" , "B", "1.5"\n\x1a',
    '# made by a script\nfrom|to|mw\n# first\nA|B|1.5\n\ufefffrom|to|mw\n',
    'from\tto\t"mw\n[GW]"\nA\tB\t0.0015',
    'from;to;mw\n;;[kW]\nA;B;1500',
    'from;to;mw\n;;-\nA;B;1,5',
    'from;to;kW\nA;B;1500',
    'from;to;MW in kW\nA;B;1 500 kW',
  ])('%j', (text) => {
    const { rows, warnings } = read(ltaTable, text);
    expect(rows).toMatchObject([{ from: 'A', to: 'B', mw: 1.5 }]);
    expect(warnings).toEqual([]);
  });

  test.each([
    ['from,to,,mw\nA,B,7,1', 'line 2: column 3 has no header'],
    ['All figures in GW\nfrom,to,mw\nA,B,1', 'the title mentions GW'],
    ['from,to,mw,remark\nA,B,1,x', '"remark" is not part of lta'],
  ])('what is passed over gets a warning: %j', (text, warning) =>
    expect(read(ltaTable, text).warnings).toEqual([expect.stringContaining(warning)]),
  );

  test.each([
    [ltaTable, 'time,from,to,mw\n', 'unknown column "time"; did you mean "mtu"?'],
    [constraintsTable, 'id,ram,ptdf_AT,pdtf_BE\n', 'did you mean "ptdf_BE"?'],
    [ltaTable, 'from,to,GW [kW]\n', 'the header says both GW and kW'],
    [cnecsTable, 'id,element,imax_MVA\n', 'the header says MVA, but this column is in A'],
    [
      ltaTable,
      'from,to,mw\n10YAT-APG------M,B,1',
      'check character does not fit; did you mean "10YAT-APG------L" (AT)?',
    ],
  ])('a slip is refused (%#)', (definition, text, message) => expect(() => read(definition, text)).toThrow(message));

  test('a row of the wrong width is one fault among others', () => {
    const faults = [];
    const file = { name: 'lta.csv', bytes: Buffer.from('from,to,mw\nA,B\nA,C,x\nA,D,4') };
    const table = readTable(ltaTable, file, { warn: () => undefined, onFault: ({ place }) => faults.push(place.line) });
    expect([faults, rowsOf(table).map(({ mw, at }) => [mw, at.line])]).toEqual([[2, 3], [[4, 4]]]);
  });
});

describe('encodings', () => {
  const names = (bytes, settings) => {
    const { rows, warnings } = read(cnecsTable, Buffer.from(`id;element\n${bytes};1`, 'latin1'), settings);
    return [rows[0].id, ...warnings];
  };

  test.each([
    ['K\xfchtai \x96 5 \x80', 'Kühtai – 5 €'],
    ['G\xe9nissiat - Ard\xe8res', 'Génissiat - Ardères'],
    ['P\xf8e\x9atice', 'Přeštice'],
    ['Miku\xb3owa', 'Mikułowa'],
    ['Beri\xe8evo', 'Beričevo'],
    ['Gy\xf5r', 'Győr'],
    ['Por\xfeile de Fier - Re\xbai\xfea', 'Porţile de Fier - Reşiţa'],
  ])('%j is %s', (bytes, name) => expect(names(bytes)).toEqual([name]));

  test('a word that fits both code pages names the setting, which decides', () => {
    expect(names('Se\xe8')).toEqual(['Seč']);
    expect(names('Ka\xe8ka')[0]).toBe('Kačka');
    expect(names('Vl\xe8nov')).toEqual(['Vlènov', expect.stringContaining('"Vlčnov", set files.encoding')]);
    expect(names('Vl\xe8nov', { files: { encoding: 'windows-1250' } })).toEqual(['Vlčnov']);
  });

  test.each([false, true])('UTF-16 needs no byte-order mark (big-endian: %s)', (isBigEndian) => {
    const bytes = Buffer.from('Čechy\nid\telement\nŘež\t1', 'utf16le');
    expect(read(cnecsTable, isBigEndian ? bytes.swap16() : bytes).rows[0].id).toBe('Řež');
  });
});

describe('numbers', () => {
  test.each([
    [
      ['1.234', '2,5'],
      [1234, 2.5],
    ],
    [
      ['1.234', '2.5'],
      [1.234, 2.5],
    ],
    [
      ['1,234', '1,000,000'],
      [1234, 1e6],
    ],
    [
      ['1,234', '0,125'],
      [1.234, 0.125],
    ],
    [
      ['1\u00a0234,5', '1\u202f000', '1,5E+03'],
      [1234.5, 1000, 1500],
    ],
    [
      ["1'234.5", '1’000', '+7 MW', '1.1 GW'],
      [1234.5, 1000, 7, 1100],
    ],
  ])('%j', (cells, values) => expect(megawatts(cells)).toEqual(values));

  test('an ambiguous file names the setting, which decides only there', () => {
    expect(() => megawatts(['1,234', '17'])).toThrow('set files.decimalMark');
    expect(DECIMAL.map((files) => megawatts(['1,234'], { files }))).toEqual([[1.234], [1234]]);
    expect(DECIMAL.map((files) => megawatts(['1,234', '0,5'], { files })[0])).toEqual([1.234, 1.234]);
    expect(() => read(ltaTable, 'from,to,mw\nA,B,1.234', { files: DECIMAL[0] })).toThrow('usually has "."');
    expect(() => read(ltaTable, '[{"from":"A","to":"B","mw":"1,234"}]', {}, 'json')).toThrow('thousands separator');
  });
  const DECIMAL = [{ decimalMark: ',' }, { decimalMark: '.' }];

  test.each(['1 23', '1,23,456', '1e', '0x10', '1e999', '5 kV', '1.234 567,8', '--1', '12-13'])(
    '%s is refused',
    (cell) => expect(() => megawatts([cell])).toThrow('line 2, column mw'),
  );

  test('signs and prices', () => {
    const prices = ['\u22121,5', '(2,5)', '3,5-', '-€ 4,5', '5,5 €'].map((price) => `A;buy;1;${price}`);
    const pricesUnder = (header, rows) => [...read(energyBidsTable, [header, ...rows].join('\n')).table.columns.price];
    expect(pricesUnder('zone;side;mw;price', prices)).toEqual([-1.5, -2.5, -3.5, -4.5, 5.5]);
    expect(pricesUnder('zone;side;mw;price (ct/kWh)', ['A;buy;1;8,07'])).toEqual([80.7]);
  });

  test('the quick way gives the double that Number gives', () => {
    const decimals = fc.tuple(fc.integer(), fc.stringMatching(/^\d{0,12}$/)).map((parts) => parts.join('.'));
    fc.assert(
      fc.property(fc.oneof(decimals, fc.double({ noNaN: true, noDefaultInfinity: true }).map(String)), (text) => {
        expect(plainNumberIn(text, 0, text.length, 0x2e)).toBe(Number(text));
        expect(plainNumberIn(text.replace('.', ','), 0, text.length, 0x2c)).toBe(Number(text));
      }),
    );
  });
});

describe('times', () => {
  test.each([
    ['17.6.26 10:00 Uhr'],
    ['17/06/2026 10h00'],
    ['6/17/2026 10:00:00 AM'],
    ['17-Jun-2026 10:00'],
    ['17. Juni 2026, 10:00 MESZ'],
    ['2026. 06. 17. 10:00'],
    ['20260617T0800Z'],
    ['2026-06-17T10:00:00+02:00[Europe/Brussels]'],
    ['2026-06-17 03:00:00-05:00'],
    ['2026-06-17T03:00-05:00'],
    ['17.06.2026 10:00-11:00'],
    ['2026-06-17 10:00 -11:00'],
    ['2026-06-17 10:00:00-11:00:00'],
    ['17.06.2026 10:00 - 17.06.2026 11:00 (CET/CEST)'],
    ['17.06.2026 08:00 - 17.06.2026 09:00 (UTC)'],
    ['17.06.2026 10:00 – 11:00'],
    ['2026-06-17T08:00Z/2026-06-17T09:00Z'],
    ['2026-06-17T08:00Z/PT1H'],
    ['46190,41666667'],
    ['46190.3333333', 'MTU (UTC)'],
    ['2026-06-17 09:00', 'mtu (UTC+1)'],
    ['2026-06-17 11:00', 'mtu EET'],
    ['2026-06-17 10:00', 'MTU (CET/CEST)'],
  ])('%s %s', (cell, header) => expect(times([cell], header)).toEqual(['2026-06-17T08:00:00Z']));

  test.each([
    ['17.06.2026 24:00', 'no start of an MTU'],
    ['17.06.2026', 'has no time of day'],
    ['17.06.2026 10:00 - 14:00', 'lasts 240 minutes'],
    ['17.06.2026 10:00 - 09:00', 'does not end after it starts'],
    ['17.01.2026 10:00 CEST', 'summer time is not in force'],
    ['46110,1', 'the clocks skip that hour'],
    ['01/06/2026 10:00', 'set files.dateOrder'],
    ['25.10.2026 02:00', 'occurs twice'],
  ])('%s is refused', (cell, reason) => expect(() => times([cell])).toThrow(reason));

  test('the column, or else the setting, tells the day from the month', () => {
    const june = '2026-06-01T08:00:00Z';
    expect(times(['01/06/2026 10:00', '13/06/2026 10:00'])[0]).toBe(june);
    expect(times(['01/06/2026 10:00', '01/06/2026 23:00 - 02/06/2026 00:00'])[0]).toBe(june);
    expect(times(['06/01/2026 10:00'], 'mtu', { files: { dateOrder: 'month-first' } })).toEqual([june]);
    expect(() => times(['13/06/2026 10:00', '06/14/2026 10:00'])).toThrow('other dates of this column are day-first');
  });

  test('a bare date among times is midnight', () => {
    expect(times(['17.06.2026', '17.06.2026 01:00'])[0]).toBe('2026-06-16T22:00:00Z');
  });

  test('an interval may end in the hour that spring skips', () => {
    const cells = ['29.03.2026 01:00 - 29.03.2026 02:00', '29.03.2026 01:00 - 29.03.2026 03:00'];
    expect(times(cells)).toEqual(['2026-03-29T00:00:00Z', '2026-03-29T00:00:00Z']);
  });
});

describe.each([15, 60])('the repeated autumn hour in MTUs of %i minutes', (mtuMinutes) => {
  const format = new Intl.DateTimeFormat('sv', { timeZone: 'Europe/Brussels', dateStyle: 'short', timeStyle: 'short' });
  const mtus = mtusOfDay('2026-10-25', mtuMinutes);
  const byTime = mtus.flatMap((mtu) => ['A', 'B'].map((zone) => ({ mtu, zone })));
  const byZone = byTime.toSorted((a, b) => a.zone.localeCompare(b.zone));
  const readIn = (definition, header, rows, rest) => {
    const lines = rows.map((row, at) => `${format.format(new Date(row.mtu))},${row.zone},${rest(at)}`);
    return read(definition, [header, ...lines].join('\n'), { mtuMinutes }).table.columns.mtu;
  };
  const rights = (rows) => readIn(ltaTable, 'mtu,from,to,mw', rows, () => 'C,1');
  const bids = (rows) => readIn(energyBidsTable, 'mtu,zone,id,side,price,mw', rows, (at) => `bid ${at},buy,${at},1`);
  const twoSteps = (rows) => rows.flatMap((row) => [row, row]);

  test.each([
    ['by time', rights, byTime],
    ['by zone', rights, byZone],
    ['newest first', rights, byTime.toReversed()],
    ['as bids by time', bids, twoSteps(byTime)],
    ['as bids by zone', bids, byZone],
  ])('is resolved in rows %s', (_, reader, rows) => expect(reader(rows)).toEqual(rows.map(({ mtu }) => mtu)));

  test('is refused where one of the two is missing, or the rows are in no order', () => {
    const once = byTime.filter(({ mtu }) => !mtu.startsWith('2026-10-25T01'));
    expect(() => rights(once)).toThrow('the order of the rows does not tell');
    expect(() => bids(twoSteps(once))).toThrow('the order of the rows does not tell');
    expect(() => rights(byZone.with(0, byZone[12]).with(12, byZone[0]))).toThrow('occurs twice');
  });
});

describe('a file in chunks', () => {
  const options = { warn: () => undefined };
  const inChunks = (name, bytes, size) => ({
    name,
    *chunks() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    },
  });
  const csv = '\ufeffid;element;imax\r\n"Süd ""1""\r\n𝄞";a;1.000\r\n\r\nb;"c;d";2,5\r\n';
  const rows = [{ id: 'a\\"],', element: '[{', extra: [{}] }, ...'bcdefghijklm'].map((id) =>
    id.id ? id : { id, element: 1 },
  );
  const json = JSON.stringify({ other: [1, 2], cnecs: rows, more: { deep: [[3]] } }, null, 1);

  test.each([
    ['cnecs.csv', Buffer.from(csv), 2],
    ['cnecs.csv', Buffer.from(csv, 'utf16le'), 2],
    ['cnecs.json', Buffer.from(json), 13],
  ])('gives the same table wherever it is cut: %s (%#)', (name, bytes, length) => {
    const whole = readTable(cnecsTable, { name, bytes }, options);
    expect(whole.length).toBe(length);
    for (let size = 1; size < 20; size++)
      expect(readTable(cnecsTable, inChunks(name, bytes, size), options)).toEqual(whole);
  });

  test('gzip is unpacked member by member, and its checksum is verified', () => {
    const parts = [Buffer.from(Array.from({ length: 40_000 }, (_, at) => at * at).join()), Buffer.from('end')];
    const packed = Buffer.concat(parts.map((part) => gzipSync(part)));
    expect(Buffer.concat([...gunzipInChunks('a.gz', packed)]).equals(Buffer.concat(parts))).toBe(true);
    packed[packed.length - 6] ^= 1;
    expect(() => [...gunzipInChunks('a.gz', packed)]).toThrow('damaged');
  });

  const endless = (name, start, repeated) => ({
    name,
    *chunks() {
      yield Buffer.from(start);
      for (const chunk = Buffer.from(repeated.repeat(2 ** 18)); ;) yield chunk;
    },
  });
  const file = (name, text) => ({ name, bytes: Buffer.from(text) });

  test.each([
    [{ ...endless('lta.csv', '', 'a'), size: LIMITS.bytes + 1 }, 'larger than the limit of 8192 MiB'],
    [endless('lta.csv', 'from,to,mw', '\n'), 'limit of 10000000 lines'],
    [
      file('lta.csv', `from,to,mw\nA,B,1${','.repeat(LIMITS.columns)}`),
      'line 2: the row has more than the limit of 16384 columns',
    ],
    [
      file('lta.csv', `from,to,mw\nA,${'B'.repeat(LIMITS.cellLength + 1)},1`),
      'line 2: a cell is longer than the limit',
    ],
    [file('lta.json', '['.repeat(65)), 'nested deeper than the limit of 64'],
    [file('lta.json', '[{"from":"A"},\n{"from":"B",}]'), 'line 2: this is not valid JSON'],
  ])('a limit is named (%#)', (source, message) => expect(() => readTable(ltaTable, source, options)).toThrow(message));
});
