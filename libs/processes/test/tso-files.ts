// Synthetic. BE's node sends 300 MW to FR's two over two equal lines, one of them through an X-node.
const fixed = (fields) =>
  Object.entries(fields).reduce((line, [column, text]) => line.padEnd(Number(column)) + text, '');

export const DAY = '2026-06-16T22:00Z/2026-06-17T00:00Z';
const [BE, FR] = ['10YBE----------2', '10YFR-RTE------C'];

export const GRID = [
  '##N',
  fixed({ 0: 'BAAAAA11', 22: '0 3', 26: '400', 49: '-300' }),
  fixed({ 0: 'FBBBBB11', 22: '0 0', 33: '400', 49: '-100' }),
  fixed({ 0: 'FCCCCC11', 22: '0 0' }),
  'XBF___11',
  'XHUB__11',
  '##L',
  fixed({ 0: 'BAAAAA11 XBF___11 1 0', 29: '10', 45: '1000' }),
  fixed({ 0: 'XBF___11 FBBBBB11 1 0', 29: '10' }),
  fixed({ 0: 'BAAAAA11 FBBBBB11 1 0', 29: '20', 52: 'DIRECT' }),
  fixed({ 0: 'FBBBBB11 FCCCCC11 1 2', 29: '0' }),
  fixed({ 0: 'BAAAAA11 XHUB__11 1 0', 29: '5' }),
].join('\n');

export const criticalBranch = (id, branch, rest, interval = DAY) =>
  `<criticalBranch id="${id}"><timeInterval v="${interval}"/><branch ${branch}/><CNEC>true</CNEC>${rest}</criticalBranch>`;

export const coreCrac = (entries, variants = []) =>
  `<FlowBasedConstraintDocument xmlns="flowbased"><ConstraintTimeInterval v="${DAY}"/>
  <criticalBranches>${entries.join('\n')}</criticalBranches>
  <complexVariants>${variants.join('\n')}</complexVariants></FlowBasedConstraintDocument>`;

const series = (area, type, block) => `<GSKSeries><BusinessType ${type}/><Area v="${area}"/>${block}</GSKSeries>`;

export const GLSK = `<GSKDocument><GSKTimeInterval v="${DAY}"/>
  ${series(BE, 'v="Z02"', '<CountryGSK_Block/>')}
  ${series(FR, 'v="Z02" share="60"', '<ManualGSK_Block><ManualNodes><NodeName v="FCCCCC11"/><Factor v="7"/></ManualNodes></ManualGSK_Block>')}
  ${series(FR, 'v="Z05" share="40"', '<AutoGSK_Block><AutoNodes><NodeName v="FBBBBB11"/></AutoNodes></AutoGSK_Block>')}
</GSKDocument>`;

export const REFPROG = `<PublicationDocument><PublicationTimeSeries><OutArea v="${FR}"/><InArea v="${BE}"/>
  <Period><TimeInterval v="${DAY}"/><Resolution v="PT60M"/>
  <Interval><Pos v="1"/><Qty v="-300"/></Interval><Interval><Pos v="2"/><Qty v="-200"/></Interval></Period>
</PublicationTimeSeries></PublicationDocument>`;

export const HUBS = `<Configuration><MarketAreas>
  <MarketArea Code="BE" Eic="${BE}" MCParticipant="true"/><MarketArea Code="FR" Eic="${FR}" MCParticipant="true"/>
  </MarketAreas><VirtualHubs>
  <VirtualHub Code="BE_CABLE" Eic="22Y-SYNTHETIC--1" NodeName="XHUB__11" RelatedMA="BE" MCParticipant="true"/>
  <VirtualHub Code="FR_ELSEWHERE" Eic="22Y-SYNTHETIC--2" RelatedMA="FR" MCParticipant="false"/>
</VirtualHubs></Configuration>`;
