// Synthetic studies of two zones and one line, worked on paper. Energy and reserves are cheaper in A.
import { filesInMemory, rowsOf, Study } from '@tieline/tables';
import { describe, expect, test } from 'vitest';
import { runStudy } from './run';

const csv = (...lines: string[]) => `${lines.join('\n')}\n`;

const energyBids = (demandOfB: number) =>
  csv('zone,side,price,mw', 'A,buy,4000,1000', 'A,sell,30,5000', `B,buy,4000,${demandOfB}`, 'B,sell,45,5000');

async function run(files: Record<string, string>) {
  const study = new Study(filesInMemory(files));
  const steps = await runStudy(study);
  const column = (step: string, table: string, name = 'mw') => {
    const { tables } = steps.find((known) => known.name === step);
    const cells = rowsOf(tables.find(({ definition }) => definition.name === table)).map((row) => row[name]);
    return cells.map((cell) => (typeof cell === 'number' ? Math.round(cell * 1000) / 1000 + 0 : cell));
  };
  return { names: steps.map(({ name }) => name), column, warnings: study.warnings };
}

describe('a day from a grid', () => {
  const [CALCULATED, BROKEN, REQUESTED] = ['2026-06-17T10:00Z', '2026-06-17T11:00Z', '2026-06-17T12:00Z'];
  const day = {
    'study.json': JSON.stringify({ synthetic: true, mtus: [CALCULATED, BROKEN, REQUESTED] }),
    'line.m': `mpc.baseMVA = 100;
      mpc.bus = [1 3 0 0 0 0 1 1 0 400 1 1.1 0.9; 2 1 100 0 0 0 1 1 0 400 2 1.1 0.9];
      mpc.gen = [1 100 0 999 -999 1 100 1 200 0];
      mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];`,
    'grids.csv': csv('mtu,file', `${CALCULATED},line.m`, `${BROKEN},lost.m`, `${REQUESTED},line.m`),
    'fallback-requests.csv': csv('mtu,method,detail', `${REQUESTED},default,Doubtful inputs`),
    'node-zones.csv': csv('node,zone', '1,A', '2,B'),
    'gsk.csv': csv('zone,node,share', 'A,1,1', 'B,2,1'),
    'cnecs.csv': csv('id,element,direction,fmax', 'out,1,direct,500', 'back,1,opposite,500'),
    'lta.csv': csv('from,to,mw', 'A,B,200', 'B,A,200'),
    'ltn.csv': csv('from,to,mw', 'A,B,50'),
    'energy-bids.csv': energyBids(1000),
    'reserve-bids.csv': csv('id,zone,product,direction,price,mw', 'a,A,aFRR,up,2,100', 'b,B,aFRR,up,90,100'),
    'reserve-demand.csv': csv('zone,product,direction,mw', 'B,aFRR,up,30'),
    'intraday-trades.csv': csv('mtu,from,to,mw', `${CALCULATED},B,A,100`),
    'frm.csv': csv('id,mw', 'out,20'),
  };

  test('goes through all three timeframes', async () => {
    const { names, column } = await run(day);
    expect(names).toEqual(['day-ahead', 'allocate', 'couple', 'intraday', 'balancing']);

    // 500 MW less an FRM of 50, shifted by the 50 nominated. Default parameters leave 200 - 50 from A to B.
    expect(column('day-ahead', 'status', 'method')).toEqual(['calculated', 'default', 'default']);
    expect(column('day-ahead', 'constraints', 'ram')).toEqual([400, 500]);
    // B needs 30 MW, and may have 10 % of the capacity. Energy takes the rest.
    expect(column('allocate', 'allocations')).toEqual([30, 15, 15]);
    expect(column('couple', 'scheduledExchanges')).toEqual([370, 0, 135, 0, 135, 0]);

    // With the nominations, 420, 185 and 185 MW are allocated: 450 - 420 - 30 and 450 + 420; nothing without a
    // grid; 450 - 185 - 15 and 450 + 185.
    expect(column('intraday', 'status', 'method')).toEqual(['calculated', 'backup', 'calculated']);
    expect(column('intraday', 'atc')).toEqual([0, 870, 0, 0, 250, 635]);

    // The new FRM frees 30 MW from A to B, and the first hour's trade moves 100 more to that direction.
    expect(column('balancing', 'status', 'method')).toEqual(['calculated', 'fallback', 'calculated']);
    expect(column('balancing', 'atc')).toEqual([130, 770, 0, 0, 280, 635]);
    // The reserve stays out: 500 - 20 - 30, then 200 - 15, then 500 - 20 - 15.
    expect(column('balancing', 'ntc')).toEqual([450, 450, 185, -185, 465, 450]);
  });

  test('goes on where every MTU is on default parameters', async () => {
    const { column } = await run({ ...day, 'study.json': JSON.stringify({ synthetic: true, mtus: [BROKEN] }) });
    expect(column('couple', 'scheduledExchanges')).toEqual([135, 0]);
    expect(column('balancing', 'ntc')).toEqual([185, -185]);
  });

  test("takes the study's own allocated capacities before the market's", async () => {
    const { column } = await run({
      ...day,
      'study.json': JSON.stringify({ synthetic: true, mtus: [CALCULATED] }),
      'allocated-intraday.csv': csv('from,to,mw', 'A,B,200'),
      'allocated.csv': csv('from,to,mw', 'A,B,260'),
    });
    // 450 - 200 - 30 and 450 + 200; then 60 MW more are allocated, and the FRM frees 30.
    expect(column('intraday', 'atc')).toEqual([220, 650]);
    expect(column('balancing', 'atc')).toEqual([190, 710]);
  });
});

describe('a day from a published domain', () => {
  // 50 MW of nominations are off the RAM, and the market sends 300 MW. That leaves 400 - 300 and 500 + 300.
  const day = {
    'borders.csv': csv('from,to', 'A,B'),
    'domain.csv': csv('id,fltn,ram,ptdf_A,ptdf_B', 'out,50,400,1,0', 'back,-50,500,-1,0'),
    'energy-bids.csv': energyBids(300),
  };

  test('counts nominations once, and in the NTC', async () => {
    const { names, column } = await run({ ...day, 'ltn.csv': csv('from,to,mw', 'A,B,50') });
    expect(names).toEqual(['domain', 'couple', 'intraday', 'balancing']);
    expect(column('intraday', 'atc')).toEqual([100, 800]);
    expect(column('intraday', 'constraints', 'fallocated')).toEqual([350, -350]);
    expect(column('balancing', 'ntc')).toEqual([450, 450]);
  });

  test('does not offer their flow again where it has no table of them', async () => {
    const { column } = await run(day);
    expect(column('intraday', 'atc')).toEqual([100, 800]);
    expect(column('balancing', 'atc')).toEqual([100, 800]);
  });

  test('stops after the market where no border can carry its outcome', async () => {
    const { names, warnings } = await run({
      ...day,
      'borders.csv': csv('from,to', 'A,C'),
      'domain.csv': csv('id,ram,ptdf_A,ptdf_B,ptdf_C', 'ab,400,0,-1,0', 'ba,500,0,1,0', 'ac,0,0,0,-1', 'ca,0,0,0,1'),
    });
    expect(names).toEqual(['domain', 'couple']);
    expect(warnings).toContainEqual(expect.stringContaining('intraday and balancing are left out'));
  });
});
