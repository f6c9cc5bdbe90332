import { sumOf } from '@tieline/market';
import { filesInMemory, rowsOf, Study } from '@tieline/tables';
import { expect, test } from 'vitest';
import { simulate } from './simulate';

// On paper. A MW from A to B is worth 50 - 20 = 30 to energy, and 60 - 5 = 55 to the 50 MW of reserve that B needs.
// So each MW allocated gains 25: a limit of 10 % of 100 MW gains 250, and co-optimisation, with 50 MW, 1,250.
const energy = (priceInB = 50, mwInA = 500) =>
  `id,zone,side,price,mw\nunit,A,sell,20,${mwInA}\n,B,sell,${priceInB},500\n,B,buy,300,400\n`;
const reserves = (mwInB = 100, link = '') =>
  `id,zone,product,direction,price,mw,energyBid\na,A,aFRR,up,5,100,${link}\nb,B,aFRR,up,60,${mwInB},\n`;

async function simulated(files = {}, simulation = {}, settings = {}) {
  const study = new Study(
    filesInMemory({
      'study.json': JSON.stringify({ simulation: { limits: [10], ...simulation }, ...settings }),
      'ntc.csv': 'from,to,mw\nA,B,100\nB,A,100\n',
      'energy-bids.csv': energy(),
      'reserve-bids.csv': reserves(),
      'reserve-demand.csv': 'zone,product,direction,mw\nB,aFRR,up,50\n',
      ...files,
    }),
  );
  const [scenarios, days, zones, borders] = (await simulate(study)).map((table) => rowsOf(table));
  for (const { scenario, welfare, gain } of scenarios) {
    const own = zones.filter((row) => row.scenario === scenario);
    expect(sumOf(own, (row) => row.welfare)).toBeCloseTo(welfare, 1);
    expect(sumOf(own, (row) => row.gain)).toBeCloseTo(gain, 1);
  }
  return { scenarios, days, zones, borders, gains: scenarios.map(({ gain }) => gain), warnings: study.warnings };
}

test('a higher limit gains more, and a mark-up above the gain of 25 stops the allocation', async () => {
  const { scenarios, zones, borders, gains } = await simulated({}, { limits: [20, 10], markUps: [0, 26] });
  expect(gains).toEqual([0, 250, 500, 0, 0, 1250]);
  expect(scenarios[0]).toMatchObject({ energySurplus: 103_000, procurementCost: 3000, welfare: 100_000 });
  expect(scenarios[1]).toMatchObject({ forecast: 'perfect', energyLoss: 300, procurementSaving: 550, allocatedMw: 10 });
  expect(zones[2]).toMatchObject({ zone: 'A', gain: 125, energyLoss: 150, reserveGain: 275, energyPrice: 20 });
  expect(borders[2]).toMatchObject({ from: 'A', energyMw: 90, congestionIncome: 2700, reserveCongestionIncome: 550 });
});

test('downward reserve from A earns on the capacity towards A, which energy does not use', async () => {
  const { borders } = await simulated({
    'reserve-bids.csv': reserves().replaceAll(',up,', ',down,'),
    'reserve-demand.csv': 'zone,product,direction,mw\nB,aFRR,down,50\n',
  });
  expect(borders.slice(2, 4)).toMatchObject([
    { from: 'A', allocatedMw: 0, reserveCongestionIncome: 0 },
    { from: 'B', allocatedMw: 10, reserveCongestionIncome: 550 },
  ]);
});

test('a forecast of 30 for capacity that is worth 70 loses 15 on each MW', async () => {
  const { scenarios, gains } = await simulated({ 'actual-energy-bids.csv': energy(90) });
  expect(gains).toEqual([0, -150, 0]);
  expect(scenarios[1]).toMatchObject({ forecast: 'separate', energyLoss: 700 });
});

test('a linked unit of 50 MW gives up energy for its reserve in every scenario', async () => {
  const { gains } = await simulated({ 'energy-bids.csv': energy(50, 50), 'reserve-bids.csv': reserves(100, 'unit') });
  expect(gains).toEqual([0, 250, 1250]);
});

test('a shortage of 40 MW costs the maximum price, and raises the limit to 20 %', async () => {
  const { scenarios } = await simulated({ 'reserve-bids.csv': reserves(10) });
  expect(scenarios[0]).toMatchObject({ shortageMwh: 40, shortageCost: 160_000 });
  expect(scenarios[1]).toMatchObject({ shortageSaving: 80_000, gain: 80_000 - 100 - 600, raisedMtus: 1 });
});

test('the zones add up with sloped and indivisible energy bids', async () => {
  await simulated({
    'energy-bids.csv':
      'zone,side,price,mw,endPrice,minMw\nA,sell,10,500,40,\nB,sell,50,500,90,\nB,sell,30,40,,40\nB,buy,300,400,20,\n',
  });
});

test('days are chosen, a quarter hour counts as a quarter, and an MTU without bids is left out', async () => {
  const mtus = ['2026-06-16T10:00:00Z', '2026-06-17T10:00:00Z', '2026-06-18T10:00:00Z', '2026-06-18T10:15:00Z'];
  const [header, ...rows] = energy().trim().split('\n');
  const dated = mtus.slice(0, 3).flatMap((mtu) => rows.map((row) => `${mtu},${row}`));
  const files = { 'energy-bids.csv': [`mtu,${header}`, ...dated].join('\n') };
  const { days, gains, warnings } = await simulated(files, { from: '2026-06-17' }, { mtus, mtuMinutes: 15 });
  expect(gains).toEqual([0, 125, 625]);
  expect(days.slice(2, 4)).toMatchObject([
    { day: '2026-06-17', gain: 62.5 },
    { day: '2026-06-18', gain: 62.5, mtus: 1 },
  ]);
  expect(warnings).toEqual([expect.stringContaining('2026-06-18T10:15:00Z is left out')]);
});
