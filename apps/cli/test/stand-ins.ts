// Synthetic stand-ins for the files that the guides' readers bring. France is cheap, and Belgium dear.
import { workbookChunks } from '@tieline/tables';

const ENERGY_BIDS = 'zone,side,price,mw\nFR,sell,30,9000\nFR,buy,300,1000\nBE,sell,40,9000\nBE,buy,300,3000\n';
const OWN_BIDS = 'id,zone,product,direction,price,mw\nbe,BE,aFRR,up,50,300\n';
const RESERVE_BIDS = `${OWN_BIDS}fr,FR,aFRR,up,5,300\n`;
const RESERVE_DEMAND = 'zone,product,direction,mw\nBE,aFRR,up,100\n';

const download = (...rows) =>
  JSON.stringify({ data: rows.map((row, id) => ({ id, dateTimeUtc: '2026-06-17T10:00:00Z', ...row })) });

/** A line of 500 MW carries half of the exchange, and the outcome needs the long-term rights. */
export const ANALYST_FILES = {
  'final-computation.json': download(
    { cneName: 'South', ram: 500, ptdf_BE: -0.25, ptdf_FR: 0.25 },
    { cneName: 'North', ram: 500, ptdf_BE: 0.25, ptdf_FR: -0.25 },
  ),
  'netPos.json': download({ hub_BE: -1100, hub_FR: 1100 }),
  'lta.json': download({ border_BE_FR: 200, border_FR_BE: 1200 }),
  'ltn.json': download({ border_BE_FR: 0, border_FR_BE: 0 }),
  'energy-bids.csv': ENERGY_BIDS,
  'reserve-bids.csv': RESERVE_BIDS,
  'reserve-demand.csv': RESERVE_DEMAND,
};

const DAY = '2026-06-26T22:00Z/2026-06-27T22:00Z';
const [BE, FR] = ['10YBE----------2', '10YFR-RTE------C'];

const inColumns = (fields) =>
  Object.entries(fields).reduce((line, [column, text]) => line.padEnd(Number(column)) + text, '');

function cracOf(tso, direction) {
  return `<FlowBasedConstraintDocument xmlns="flowbased"><ConstraintTimeInterval v="${DAY}"/><criticalBranches>
    <criticalBranch id="tie-line ${tso}"><timeInterval v="${DAY}"/><branch from="BAAAAA11" to="FAAAAA11" order="1"/>
    <imaxA>2000</imaxA><frmMw>100</frmMw><CNEC>true</CNEC><direction>${direction}</direction></criticalBranch>
  </criticalBranches></FlowBasedConstraintDocument>`;
}

const glskOf = (area) => `<GSKDocument><GSKTimeInterval v="${DAY}"/>
  <GSKSeries><BusinessType v="Z02"/><Area v="${area}"/><CountryGSK_Block/></GSKSeries></GSKDocument>`;

const HOURS = Array.from({ length: 24 }, (_, hour) => `<Interval><Pos v="${hour + 1}"/><Qty v="200"/></Interval>`);

function workbookOf(sheets) {
  const cellsOf = (line) => line.split(',').map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell));
  const rowsOf = (csv) =>
    ['Synthetic', ...csv.trim().split('\n')].map((line, at) => ({
      number: at + 1,
      cells: new Map(cellsOf(line).entries()),
    }));
  return Buffer.concat([...workbookChunks(Object.entries(sheets).map(([name, csv]) => ({ name, rows: rowsOf(csv) })))]);
}

export const TSO_FILES = {
  '20260627_1030_2D6_UX0.uct': [
    '##N',
    '##ZBE',
    inColumns({ 0: 'BAAAAA11', 22: '0 3', 26: '400', 33: '700', 49: '-500' }),
    '##ZFR',
    inColumns({ 0: 'FAAAAA11', 22: '0 2', 26: '400', 33: '300', 49: '-500' }),
    '##L',
    inColumns({ 0: 'BAAAAA11 FAAAAA11 1 0', 29: '10', 45: '2000' }),
  ].join('\n'),
  'F301-BE.xml': cracOf('BE', 'DIRECT'),
  'F301-FR.xml': cracOf('FR', 'OPPOSITE'),
  'GLSK-BE.xml': glskOf(BE),
  'GLSK-FR.xml': glskOf(FR),
  'RefProg.xml': `<PublicationDocument><PublicationTimeSeries><OutArea v="${FR}"/><InArea v="${BE}"/>
    <Period><TimeInterval v="${DAY}"/><Resolution v="PT60M"/>${HOURS.join('')}</Period>
  </PublicationTimeSeries></PublicationDocument>`,
  'lta.csv': 'from,to,mw\nBE,FR,200\nFR,BE,200\n',
  'region-bids.xlsx': workbookOf({
    'Energy bids': ENERGY_BIDS,
    'Reserve bids': RESERVE_BIDS,
    'Reserve demand': RESERVE_DEMAND,
  }),
  'own-bids.xlsx': workbookOf({ 'Reserve bids': OWN_BIDS, 'Reserve demand': RESERVE_DEMAND }),
};
