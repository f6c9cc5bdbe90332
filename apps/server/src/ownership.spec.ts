import { Installation, playersOn, SMALL_DAY } from '@tieline/platform/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';

const open = { region: 'core', day: '2026-06-18' };
let installation, players;
const faultsOf = async (...given) => (await players.submit(...given)).faults?.map(({ message }) => message);

beforeAll(async () => {
  installation = await Installation.create();
  players = await playersOn(installation, await installation.start());
  await players.submitAll(open);
});
afterAll(() => installation.remove());

const cracOf = (cnec, more = {}) =>
  JSON.stringify({
    flowCnecs: [
      {
        id: 'c',
        networkElementId: '1',
        instant: 'preventive',
        optimized: true,
        thresholds: [{ unit: 'megawatt', max: 500 }],
        ...cnec,
      },
    ],
    ...more,
  });
const OPENING = { id: 'a', topologicalActions: [{ networkElementId: '2', actionType: 'open' }] };

test.each([
  ['zone', 'reserve-demand.csv', 'zone,product,direction,mw\nFR,mFRR,up,1', 'FR is not BE, the zone of Elia'],
  ['border', 'ltn.csv', 'from,to,mw\nFR,NL,1', 'FR-NL is no border of BE'],
  ['tso column', 'savings.csv', 'tso,eur\nRTE,1', 'Elia may not speak for RTE'],
  ['CNEC', 'cnecs.csv', 'id,element,fmax\nx,2,1', 'x lies in FR and NL'],
  ['CNEC, copied', 'cnecs.csv', SMALL_DAY.RTE['cnecs.csv'], 'FR-NL direct lies in FR and NL'],
  ['CNEC, as exceptional', 'cnecs.csv', 'id,element,fmax,exceptional\nx,2,1,true', '2 lies in FR and NL'],
  ['CNEC, as a counterparty', 'cnecs.csv', 'id,element,fmax,counterparty\nx,2,1,FR', '2 lies in FR and NL'],
  ['margin', 'frm.csv', 'id,mw\nFR-NL direct,1', 'FR-NL direct is of RTE'],
  ['element', 'outages.csv', 'element\n2', '2 lies in FR and NL, not in BE'],
  ['node', 'gsk.csv', 'zone,node,share\nBE,2,1', '2 lies in FR, not in BE'],
  ['CNEC in a CRAC', 'crac.json', cracOf({ networkElementId: '2' }), 'lies in FR and NL'],
  ['name in a CRAC', 'crac.json', cracOf({ operator: 'RTE' }), 'is of RTE'],
  ['element in the action of a CRAC', 'crac.json', cracOf({}, { networkActions: [OPENING] }), 'a acts in FR and NL'],
])("a TSO cannot submit another's %s", async (_, file, text, message) => {
  expect((await faultsOf('Elia', open, file, text))?.join()).toContain(message);
});

test("a CNEC cannot take another TSO's id, not even for one MTU", async () => {
  const text = 'mtu,id,element,direction,fmax\n,own,1,direct,900\n2026-06-18T10:00Z,FR-NL direct,1,direct,900\n';
  expect((await faultsOf('Elia', open, 'cnecs.csv', text))?.join()).toContain(
    'is another CNEC in cnecs-RTE.csv, line 2',
  );
});

test('the operator hears of a foreign CNEC that came before the grid', async () => {
  const day = { region: 'core', day: '2026-06-20' };
  await players.submit('Elia', day, 'cnecs.csv', 'id,element,fmax\nx,2,1\n');
  await players.submit('operator', day, 'grid.m', SMALL_DAY.operator['grid.m']);
  const { submission } = await players.submit('operator', day, 'node-zones.csv', SMALL_DAY.operator['node-zones.csv']);
  expect(submission.warnings).toContain(
    'cnecs-Elia.csv, line 2: x lies in FR and NL; Elia may only send its own CNECs',
  );
});

test('a TSO may send its own CRAC, and both TSOs of a tie-line may adjust a CNEC that they share', async () => {
  const action = { id: 'a', topologicalActions: [{ networkElementId: '1', actionType: 'open' }] };
  expect(
    await faultsOf('Elia', open, 'crac.json', cracOf({ operator: 'BE' }, { networkActions: [action] })),
  ).toBeUndefined();
  const shared = `${SMALL_DAY.RTE['cnecs.csv']}BE-FR direct,1,direct,1000,100\n`;
  expect(await faultsOf('RTE', open, 'cnecs.csv', shared)).toBeUndefined();
  for (const tso of ['Elia', 'RTE']) {
    const text = `id,kind,mw,tso,reason\nBE-FR direct,iva,50,${tso},forced-outage\n`;
    expect(await faultsOf(tso, open, 'validation.csv', text)).toBeUndefined();
  }
});
