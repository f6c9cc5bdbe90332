import { mtusOfDay, sumOf } from '@tieline/market';
import { filesInMemory, rowsOf, Study } from '@tieline/tables';
import { expect, test } from 'vitest';
import { syntheticForecast } from './forecast';
import { syntheticReserves } from './study-reserves';

const bids = 'zone,side,price,mw\nA,sell,100,9000\nA,buy,300,4000\nB,sell,50,900\nB,buy,300,700\nX,sell,0,100\n';
const study = new Study(filesInMemory({ 'energy-bids.csv': bids }));
const day = mtusOfDay('2026-06-17', 60);

test('a seed decides the draws', () => {
  for (const draw of [
    (seed) => syntheticReserves(study, day, seed),
    (seed) => syntheticForecast(study, day, 10, seed),
  ]) {
    expect(draw(1)).toEqual(draw(1));
    expect(draw(1)).not.toEqual(draw(2));
  }
});

test('demand follows the size of a zone, whose own bids cover it', () => {
  const [offers, demand] = syntheticReserves(study, [day[0]], 1).map((table) => rowsOf(table));
  expect(demand[0]).toMatchObject({ zone: 'A', product: 'aFRR', direction: 'up', mw: 100 });
  expect(new Set(demand.map(({ zone }) => zone))).toEqual(new Set(['A', 'B']));
  for (const { zone, product, direction, mw } of demand) {
    const own = offers.filter(({ id }) => id.includes(`${zone} ${product} ${direction}`));
    expect(sumOf(own, (bid) => bid.mw)).toBeGreaterThan(mw);
  }
});

test('the forecast has no bias, and the error that is asked for', () => {
  const mtus = Array.from({ length: 300 }, (_, at) =>
    new Date(Date.UTC(2026, 0, at + 1)).toISOString().replace('.000', ''),
  );
  const errorsAt = (percent) =>
    rowsOf(syntheticForecast(study, mtus, percent, 1)[1])
      .filter(({ zone, side }) => zone === 'A' && side === 'sell')
      .map(({ price }) => price - 100);
  // A bias grows with the square of the error, so it shows at a large one. Chance leaves 50 / sqrt(300), or about 3.
  expect(Math.abs(sumOf(errorsAt(50), (error) => error) / 300)).toBeLessThan(8);
  expect(Math.abs(Math.sqrt(sumOf(errorsAt(10), (error) => error ** 2) / 300) - 10)).toBeLessThan(1.5);
});
