// Synthetic sound files of every format.
import { SAMPLE_DOCUMENTS } from '@tieline/formats/testing';
import { filesInMemory, filesOfZip, Study, TABLES, workbookChunks } from '@tieline/tables';
import { unzipSync, zipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { couple, dayAhead, domain, intraday, loadFlow } from '../src/index';
import { coreCrac, criticalBranch, DAY, GLSK, GRID, HUBS, REFPROG } from './tso-files';

function studyOf(name) {
  const folder = fileURLToPath(new URL(`../cases/${name}/study`, import.meta.url));
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file))]));
}

const HALF = 'from="BAAAAA11" to="XBF___11" order="1"';
const DIRECT = 'from="BAAAAA11" to="FBBBBB11" order="1"';
const CORE_CRAC = coreCrac(
  [
    criticalBranch('base', HALF, '<direction>BIDIR</direction><minRAMfactor>70</minRAMfactor><IVA>5</IVA>'),
    criticalBranch(
      'after',
      HALF,
      `<direction>DIRECT</direction><temporaryImaxFactor>1.5</temporaryImaxFactor><imaxA>500</imaxA><frmMw>20</frmMw>
      <outage id="N-1"><branch ${DIRECT}/></outage>`,
    ),
  ],
  [
    `<complexVariant id="open"><timeInterval v="${DAY}"/><actionsSet><preventive>true</preventive><curative>false</curative>
    <action type="STATUS"><branch ${DIRECT}/><value>OPEN</value></action></actionsSet></complexVariant>`,
  ],
);
const JSON_CRAC = JSON.stringify(
  {
    contingencies: [{ id: 'N-1', networkElementsIds: ['BAAAAA11 FBBBBB11 1'] }],
    flowCnecs: [
      {
        ...{ id: 'tie', networkElementId: 'BAAAAA11 XBF___11 1', instant: 'outage', contingencyId: 'N-1' },
        ...{ optimized: true, frm: 10, nominalV: [380], thresholds: [{ unit: 'ampere', min: -1000, max: 1000 }] },
      },
    ],
    networkActions: [
      {
        id: 'open',
        freeToUseUsageRules: [{ instant: 'preventive' }],
        topologicalActions: [{ networkElementId: 'BAAAAA11 FBBBBB11 1', actionType: 'open' }],
      },
    ],
  },
  null,
  1,
);
const WITH_TRANSFORMER = `${GRID}
##T
BAAAAA11 FBBBBB11 2 0 400.0 400.0 1000. 0.1000 20.000 0.000000 0.0000   1000
##R
BAAAAA11 FBBBBB11 2 1.000  8   1       -0.68 90.00 16   3       SYMM
`;
const OF_TSOS = { 'grid.uct': GRID, 'glsk.xml': GLSK, 'refprog.xml': REFPROG, 'virtual-hubs.xml': HUBS };
const CORE = { ...OF_TSOS, 'crac.xml': CORE_CRAC };

const NTC = 'from,to,mw\nA,B,100\nB,A,100\n';
const BIDS_IN_GERMAN = `sep=;\r\nSynthetic bids\r\nMTU;Zone;Side;Price [EUR/MWh];MW\r
17.06.2026 12:00;A;sell;"30,5";1.500,25\r\n17.06.2026 12:00;B;buy;4.000,0;200\r\n17.06.2026 12:00;B;sell;45;500\r\n`;
const DOMAIN = [
  { id: 'up', dateTimeUtc: '2026-06-17T10:00:00Z', ram: 100, ptdf_A: 0.5, ptdf_B: -0.5 },
  { id: 'down', dateTimeUtc: '2026-06-17T10:00:00Z', ram: 80, ptdf_A: -0.5, ptdf_B: 0.5 },
];

/** Runs a process on a study in which one file is replaced. */
const inStudy = (process, files, name) => ({
  sound: files[name],
  run: (bytes) => process(new Study(filesInMemory({ ...files, [name]: bytes }))),
});

const readAll = (study) => TABLES.flatMap((definition) => study.parts(definition));

const sheet = (name, rows) => ({
  name,
  rows: rows.map((cells, at) => ({ number: at + 1, cells: new Map(cells.entries()) })),
});
const JUNE_17 = { value: 46190, shown: 'date' };
const workbook = (...sheets) => Buffer.concat([...workbookChunks(sheets)]);
const BOOK = workbook(
  sheet('energy-bids', [
    ['mtu', 'zone', 'side', 'price [EUR/MWh]', 'mw'],
    [JUNE_17, 'A', 'sell', 30.5, 1500],
    [JUNE_17, 'B', 'buy', 4000, 200],
  ]),
  sheet('study', [
    ['mtuMinutes', 15],
    ['allocation.limitPercent', 5],
  ]),
);
const TENDERS = workbook(
  sheet('001', [
    ['DATE_FROM', 'DATE_TO', 'TYPE_OF_RESERVES', 'PRODUCT', 'TOTAL_DEMAND_[MW]', 'GERMANY_BLOCK_DEMAND_[MW]'],
    [JUNE_17, JUNE_17, 'aFRR', 'POS_00_04', 2000, 2000],
  ]),
);
const ZIP = Buffer.from(zipSync({ 'ntc.csv': [Buffer.from(NTC), { level: 0 }], 'lta.csv': Buffer.from(NTC) }));

/** Damage to a workbook's bytes ends at its checksum, so a part is damaged before it is packed. */
function inWorkbook(name, book, part) {
  const parts = unzipSync(book);
  return {
    sound: parts[part],
    run: (bytes) => inStudy(readAll, {}, name).run(zipSync({ ...parts, [part]: bytes }, { level: 0 })),
  };
}

/** By name: a sound file, and what reads it and gives tables. */
export const FUZZ_TARGETS = {
  MATPOWER: inStudy(loadFlow, studyOf('load-flow-phase-shifter'), 'grid.m'),
  UCTE: inStudy(loadFlow, { 'grid.uct': WITH_TRANSFORMER }, 'grid.uct'),
  'Core CRAC': inStudy(dayAhead, CORE, 'crac.xml'),
  'JSON CRAC': inStudy(intraday, { ...OF_TSOS, 'crac.json': JSON_CRAC }, 'crac.json'),
  GLSK: inStudy(dayAhead, CORE, 'glsk.xml'),
  'reference programme': inStudy(dayAhead, CORE, 'refprog.xml'),
  'virtual hubs': inStudy(dayAhead, CORE, 'virtual-hubs.xml'),
  settings: inStudy(dayAhead, studyOf('day-ahead-nominations'), 'study.json'),
  'plain CSV': inStudy(dayAhead, studyOf('day-ahead-minimum-ram'), 'cnecs.csv'),
  'German CSV': inStudy(couple, { 'ntc.csv': NTC, 'energy-bids.csv': BIDS_IN_GERMAN }, 'energy-bids.csv'),
  'JSON table': inStudy(domain, { 'domain.json': JSON.stringify({ data: DOMAIN }, null, 1) }, 'domain.json'),
  ...Object.fromEntries(
    Object.keys(SAMPLE_DOCUMENTS).map((name) => [name, inStudy(readAll, { [name]: SAMPLE_DOCUMENTS[name] }, name)]),
  ),
  ...Object.fromEntries(
    ['workbook', 'styles', 'worksheets/sheet1', 'worksheets/sheet2'].map((part) => [
      `a workbook's ${part}`,
      inWorkbook('study.xlsx', BOOK, `xl/${part}.xml`),
    ]),
  ),
  tenders: inWorkbook('reserve-demand.xlsx', TENDERS, 'xl/worksheets/sheet1.xml'),
  zip: { sound: ZIP, run: (bytes) => readAll(new Study(filesOfZip('study.zip', bytes))) },
};
