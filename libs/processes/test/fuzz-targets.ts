// Synthetic sound files, each in a study that reads it, with the process that uses it.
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

/** By name: the process, the study, and the file of it that is damaged. */
export const FUZZ_TARGETS = {
  MATPOWER: [loadFlow, studyOf('load-flow-phase-shifter'), 'grid.m'],
  UCTE: [loadFlow, { 'grid.uct': WITH_TRANSFORMER }, 'grid.uct'],
  'Core CRAC': [dayAhead, CORE, 'crac.xml'],
  'JSON CRAC': [intraday, { ...OF_TSOS, 'crac.json': JSON_CRAC }, 'crac.json'],
  GLSK: [dayAhead, CORE, 'glsk.xml'],
  'reference programme': [dayAhead, CORE, 'refprog.xml'],
  'virtual hubs': [dayAhead, CORE, 'virtual-hubs.xml'],
  settings: [dayAhead, studyOf('day-ahead-nominations'), 'study.json'],
  'plain CSV': [dayAhead, studyOf('day-ahead-minimum-ram'), 'cnecs.csv'],
  'German CSV': [couple, { 'ntc.csv': NTC, 'energy-bids.csv': BIDS_IN_GERMAN }, 'energy-bids.csv'],
  'JSON table': [domain, { 'domain.json': JSON.stringify({ data: DOMAIN }, null, 1) }, 'domain.json'],
};
