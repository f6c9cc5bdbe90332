import { constraintsTable, filesInMemory, findTable, rowsOf, Study } from '@tieline/tables';
import { expect, test } from 'vitest';
import { coreCrac, criticalBranch, GLSK, GRID, HUBS, REFPROG } from '../../test/tso-files';
import { dayAhead, intraday } from '../index';

const near = (value) => expect.closeTo(value, 2);
const HALF = 'from="BAAAAA11" to="XBF___11" order="1"';
const OUTAGE = '<outage id="N-1"><branch from="FBBBBB1*" to="BAAAAA11" elementName="DIRECT"/></outage>';
const CRAC = coreCrac([
  criticalBranch('base', HALF, '<direction>DIRECT</direction>'),
  criticalBranch(
    'after',
    'from="XBF___11" to="BAAAAA11" order="1"',
    `<direction>OPPOSITE</direction><temporaryImaxFactor>1.5</temporaryImaxFactor><imaxA>500</imaxA><frmMw>20</frmMw>${OUTAGE}`,
    '2026-06-16T22:00Z/2026-06-16T23:00Z',
  ),
  criticalBranch('gone', 'from="BAAAAA11" to="FZZZZZ11" order="1"', '<direction>DIRECT</direction>'),
  criticalBranch(
    'coupler',
    'from="FCCCCC11" to="FBBBBB11" order="1"',
    '<direction>DIRECT</direction><imaxA>2000</imaxA>',
  ),
]);
const FILES = { 'grid.uct': GRID, 'glsk.xml': GLSK, 'refprog.xml': REFPROG, 'study.json': '{"coreVoltages":true}' };

async function constraintsOf(process, files) {
  const study = new Study(filesInMemory({ ...FILES, ...files }));
  const table = findTable(await process(study), constraintsTable);
  const { hubs, values } = table.ptdf;
  const ptdfOf = (row) => Object.fromEntries(hubs.map((hub, at) => [hub, values[row * hubs.length + at]]));
  return { rows: rowsOf(table).map((row) => ({ ...row, ...ptdfOf(row.index) })), warnings: study.warnings.join('\n') };
}

// 1000 A at 400 kV are 692.82 MW. FR's key puts 60 % behind the coupler.
test('day-ahead runs on the files of the TSOs alone', async () => {
  const { rows, warnings } = await constraintsOf(dayAhead, { 'crac.xml': CRAC, 'virtual-hubs.xml': HUBS });
  const [first, second] = ['2026-06-16T22:00:00Z', '2026-06-16T23:00:00Z'];
  expect(rows).toMatchObject([
    { mtu: first, id: 'base', fmax: near(692.82), frm: near(69.28), fref: near(150), fcore: near(0), FR: near(-0.5) },
    { id: 'after - outage', fmax: near(1039.23), frm: 20, fref: near(300), FR: near(-1), BE_CABLE: near(0) },
    { id: 'after - curative', fmax: near(346.41), ram: near(326.41) },
    { id: 'coupler', FR: near(0.6), fcore: near(180) },
    // The programme says 200 MW here, which explain 100 of the 150 MW on the line.
    { mtu: second, id: 'base', fcore: near(50) },
    { id: 'coupler' },
  ]);
  expect(warnings).toContain('the CNEC "gone" is left out');
  expect(warnings).toContain('BE (200 MW, against 300)');
});

test('intraday runs on a JSON CRAC, which names a tie-line by its halves', async () => {
  const thresholds = [
    { unit: 'ampere', min: -1000, max: 1000 },
    { unit: 'megawatt', max: 500 },
  ];
  const networkElementId = 'XBF___11 FBBBBB11 1 + BAAAAA11 XBF___11 1';
  const cnec = { id: 'tie', networkElementId, instant: 'preventive', optimized: true, nominalV: [380], thresholds };
  const { rows } = await constraintsOf(intraday, { 'crac.json': JSON.stringify({ flowCnecs: [cnec] }) });
  expect(rows.slice(0, 2)).toMatchObject([
    { id: 'tie - direct', fmax: 500, fref: near(-150), ram: near(500) },
    { id: 'tie - opposite', fmax: near(658.18), fref: near(150) },
  ]);
});

test.each([
  ['crac.xml', CRAC.slice(0, -40), 'crac.xml, line 6: this is not well-formed XML'],
  ['crac.xml', CRAC.replace('500', '5OO'), 'crac.xml, line 3: <imaxA> holds "5OO", which is not a number'],
  ['glsk.xml', REFPROG, '<PublicationDocument> stands where <GSKDocument> is expected'],
  ['glsk.xml', GLSK.replace('"7"', '"-7"'), 'glsk.xml, line 3: <ManualNodes> has the negative factor -7'],
  ['refprog.xml', REFPROG.replace('Pos v="2"', 'Pos v="1"'), 'refprog.xml, line 3: <Interval> repeats position 1'],
])('a fault in %s is named', async (name, text, message) => {
  await expect(constraintsOf(dayAhead, { 'crac.xml': CRAC, [name]: text })).rejects.toThrow(message);
});
