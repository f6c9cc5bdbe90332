import { groupBy, sumOf, unique } from '@tieline/market';
import { allocate, couple, dayAhead, runStudy } from '@tieline/processes';
import {
  constraintsTable,
  exchangesTable,
  filesInMemory,
  findTable,
  netPositionLimitsTable,
  ntcTable,
  pricesTable,
  rowsOf,
  shortagesTable,
  Study,
} from '@tieline/tables';
import { beforeAll, describe, expect, it } from 'vitest';
import { exampleStudy } from './example-study';

/** Night and noon stand for the day. */
const MTUS = ['02', '11'].map((hour) => `2026-06-17T${hour}:00:00Z`);

function studyOf(options) {
  const files = exampleStudy(options);
  const settings = JSON.stringify({ ...JSON.parse(files['study.json']), mtus: MTUS });
  return new Study(filesInMemory({ ...files, 'study.json': settings }));
}

async function upToTheMarket(study) {
  const steps = [];
  for (const [name, process] of Object.entries({ 'day-ahead': dayAhead, allocate, couple }))
    steps.push({ name, tables: await process(study.with(steps.flatMap(({ tables }) => tables))) });
  return steps;
}

describe.each([
  [1, runStudy],
  [2, upToTheMarket],
  [3, upToTheMarket],
])('a run of the example with seed %i', (seed, run) => {
  let study, steps;
  const rows = (step, definition) => rowsOf(findTable(steps.find(({ name }) => name === step).tables, definition));

  beforeAll(async () => {
    study = studyOf({ seed });
    steps = await run(study);
  });

  it('gives no warning and no shortage', () => {
    expect(study.warnings).toEqual([]);
    expect(sumOf(rows('allocate', shortagesTable), ({ mw }) => mw)).toBe(0);
  });

  it('has minimum RAM adjustments, validation and flows from outside the region', () => {
    const constraints = rows('day-ahead', constraintsTable).filter(({ cnec }) => cnec);
    for (const column of ['amr', 'cva', 'iva', 'fuaf', 'fltn']) {
      expect(
        constraints.some((row) => row[column] > 10),
        column,
      ).toBe(true);
    }
  });

  it('has a domain that varies over the day', () => {
    const limits = rows('day-ahead', netPositionLimitsTable).filter(({ zone }) => zone === 'DE');
    expect(unique(limits.map(({ max }) => Math.round(max))).length).toBeGreaterThan(1);
  });

  it('splits the prices by congestion', () => {
    const byMtu = [...groupBy(rows('couple', pricesTable), ({ mtu }) => mtu).values()];
    const prices = byMtu.map((zones) => zones.map(({ price }) => price));
    expect(prices.filter((own) => Math.max(...own) - Math.min(...own) > 5).length).toBeGreaterThanOrEqual(2);
    expect(Math.min(...prices.flat())).toBeGreaterThan(-20);
    expect(Math.max(...prices.flat())).toBeLessThan(250);
  });

  it('exchanges reserves over several borders, up to the 10 % limit', () => {
    const exchanges = rows('allocate', exchangesTable).filter(({ exchangedMw }) => exchangedMw > 10);
    expect(unique(exchanges.map(({ from, to }) => [from, to].sort().join())).length).toBeGreaterThanOrEqual(5);
    const reserving = rows('allocate', constraintsTable).filter(({ reserved }) => reserved > 1);
    expect(Math.max(...reserving.map(({ reserved, ram }) => reserved / (ram + reserved)))).toBeCloseTo(0.1, 4);
  });
});

it('the example of South-East Europe goes from TTCs to an allocation on its NTCs, without a warning', async () => {
  const study = studyOf({ region: 'see' });
  const [ntc, allocation, market] = await runStudy(study);
  expect([ntc.name, allocation.name, market.name, ...study.warnings]).toEqual(['ntc', 'allocate', 'couple']);
  const capacities = rowsOf(findTable(ntc.tables, ntcTable));
  rowsOf(findTable(allocation.tables, ntcTable)).forEach(({ mtu, from, to, mw, reserved }) => {
    const given = capacities.find((row) => row.mtu === mtu && row.from === from && row.to === to);
    expect(given.mw).toBeGreaterThan(0);
    expect(mw + reserved).toBeCloseTo(given.mw, 6);
  });
  expect(findTable(allocation.tables, exchangesTable).length).toBeGreaterThan(0);
});
