import { CORE_BORDERS, CORE_ZONES, InputError, mtusOfDay, sumOf, unique } from '@tieline/market';
import {
  cnecsTable,
  energyBidsTable,
  filesInMemory,
  ltaTable,
  ltnTable,
  nodeZonesTable,
  reserveBidsTable,
  rowsOf,
  Study,
  TABLES,
} from '@tieline/tables';
import { describe, expect, it } from 'vitest';
import { exampleStudy } from './example-study';

const files = exampleStudy();
const study = new Study(filesInMemory(files));
const [firstMtu] = mtusOfDay('2026-06-17', 60);

function matrix(name) {
  const [, body] = new RegExp(`mpc\\.${name} = \\[\n([^\\]]*)\n\\]`).exec(files['grid.m']);
  return body.split('\n').map((line) => line.split(';')[0].trim().split('\t').map(Number));
}

describe('exampleStudy', () => {
  it('gives the same bytes for the same options', () => {
    expect(exampleStudy({ seed: 1, day: '2026-06-17', mtuMinutes: 60 })).toEqual(files);
  });

  it('gives another grid and other bids for another seed', () => {
    const other = exampleStudy({ seed: 2 });
    for (const name of ['grid.m', 'energy-bids.csv', 'reserve-bids.csv']) expect(other[name]).not.toBe(files[name]);
  });

  it('says that it is synthetic', () => {
    expect(study.settings).toMatchObject({ synthetic: true, day: '2026-06-17', mtuMinutes: 60 });
    expect(files['README.md']).toContain('All figures in this folder are synthetic');
    expect(files['grid.m']).toContain('synthetic');
  });

  it('writes tables that are read without a warning', () => {
    study.warnOfUnknownTables();
    const read = TABLES.filter((definition) => study.table(definition)?.length > 0);
    expect(read).toHaveLength(Object.keys(files).filter((name) => name.endsWith('.csv')).length);
    expect(study.warnings).toEqual([]);
  });

  it("has tie-lines on exactly Core's AC borders", () => {
    const zoneOf = new Map(study.rows(nodeZonesTable, firstMtu).map(({ node, zone }) => [Number(node), zone]));
    const inCore = (pair) => pair[0] !== pair[1] && pair.every((zone) => CORE_ZONES.includes(zone));
    const borders = (pairs) => unique(pairs.filter(inCore).map((pair) => pair.sort().join('-'))).sort();
    const inGrid = borders(matrix('branch').map(([from, to]) => [zoneOf.get(from), zoneOf.get(to)]));
    expect(inGrid).toEqual(borders(CORE_BORDERS.filter(({ fromHub }) => !fromHub).map(({ from, to }) => [from, to])));
  });

  it('balances generation and load on a few hundred nodes', () => {
    expect(matrix('bus').length).toBeGreaterThan(200);
    expect(sumOf(matrix('gen'), (row) => row[1])).toBe(sumOf(matrix('bus'), (row) => row[2]));
  });

  it('monitors the base case, N-1 and N-2', () => {
    const cnecs = study.rows(cnecsTable, firstMtu);
    expect(cnecs.length).toBeGreaterThan(1000);
    expect(cnecs.length).toBeLessThan(1500);
    expect(new Set(cnecs.map(({ contingency }) => contingency?.slice(0, 3)))).toEqual(
      new Set([undefined, 'N-1', 'N-2']),
    );
  });

  it('nominates no more than the long-term allocation', () => {
    const nominations = study.rows(ltnTable, firstMtu);
    expect(nominations.length).toBeGreaterThan(0);
    for (const { from, to, mw } of nominations) {
      expect(mw).toBeLessThanOrEqual(
        study.rows(ltaTable, firstMtu).find((lta) => lta.from === from && lta.to === to).mw,
      );
    }
  });

  it.each([
    ['2026-03-29', 30, 46, 'core', files['grid.m']],
    ['2026-10-25', 15, 100, 'see', exampleStudy({ region: 'see' })['grid.m']],
  ])(
    'has bids for each MTU of %s, in steps of %i minutes, on the same grid',
    (day, mtuMinutes, count, region, grid) => {
      const changed = exampleStudy({ day, mtuMinutes, region });
      const clockChange = new Study(filesInMemory(changed));
      for (const definition of [energyBidsTable, reserveBidsTable]) {
        const mtus = unique(rowsOf(clockChange.require(definition)).flatMap(({ mtu }) => mtu ?? [])).sort();
        expect(mtus).toHaveLength(count);
        expect(mtus).toEqual(mtusOfDay(day, mtuMinutes));
      }
      expect(changed['grid.m']).toBe(grid);
    },
  );

  it.each([{ seed: 1.5 }, { seed: -1 }, { day: '2026-02-30' }, { mtuMinutes: 20 }])('refuses %o', (options) => {
    expect(() => exampleStudy(options)).toThrow(InputError);
  });
});
