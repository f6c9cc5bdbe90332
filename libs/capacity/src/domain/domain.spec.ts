import { createRegion, netPositionsOf, range } from '@tieline/market';
import { loadSolver, Programme } from '@tieline/numerics';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractAtcs } from './atc-extraction';
import { flowOn, largestFlows, positivePtdfs, withRows } from './domain';
import { addBalancedPositions, flowTerms } from './hull';
import { maxExchanges, netPositionLimits } from './limits';
import { checkPosition } from './position';
import { presolve } from './presolve';

const solver = await loadSolver();

const region = createRegion(
  [...'ABCD']
    .map((code) => ({ code, kind: 'bidding' }))
    .concat([...'XY'].map((code) => ({ code, kind: 'internal-hub' }))),
  [
    { from: 'A', to: 'B' },
    { from: 'B', to: 'C' },
    { from: 'C', to: 'D' },
    { from: 'A', to: 'D', fromHub: 'X', toHub: 'Y' },
  ],
);

const sixOf = (arbitrary) => fc.array(arbitrary, { minLength: 6, maxLength: 6 });
const factors = fc.oneof(
  sixOf(fc.integer({ min: -2, max: 2 }).map((n) => n / 4)),
  sixOf(fc.integer({ min: -400, max: 400 }).map((n) => n / 1000)),
);
const domains = fc
  .array(fc.tuple(factors, fc.integer({ min: 0, max: 900 }), fc.boolean()), {
    minLength: 1,
    maxLength: 30,
    size: 'max',
  })
  .map((drawn) =>
    drawn.flatMap(([ptdf, ram, twice]) =>
      twice
        ? [
            [ptdf, ram],
            [ptdf, ram],
          ]
        : [[ptdf, ram]],
    ),
  )
  .map((rows) => ({
    region,
    ids: rows.map((_, row) => `r${row}`),
    ptdf: Float64Array.from(rows.flatMap(([ptdf]) => ptdf)),
    ram: Float64Array.from(rows, ([, ram]) => ram),
  }));

/** By HiGHS: how far the rows `others` let `row` be overloaded. */
function overload(domain, row, others) {
  return Programme.with(solver, (programme) => {
    const positions = addBalancedPositions(programme, region);
    for (const other of others)
      programme.addConstraint(flowTerms(domain, other, positions), { upper: domain.ram[other] });
    const flow = flowTerms(domain, row, positions);
    programme.addConstraint(flow, { upper: domain.ram[row] + 1 });
    return -programme.optimum(flow.map(([variable, ptdf]) => [variable, -ptdf])).objective - domain.ram[row];
  });
}

test('presolve leaves the domain unchanged, and keeps no row that it could spare', () => {
  fc.assert(
    fc.property(domains, (domain) => {
      const kept = presolve(domain);
      for (const row of range(domain.ram.length)) {
        const excess = overload(
          domain,
          row,
          kept.filter((other) => other !== row),
        );
        expect(excess > 5e-6, `row ${row}`).toBe(kept.includes(row));
      }
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 2 },
  );
});

/** Art. 9(5) as written, over every row in every iteration. */
function atcsByTheLetter(domain) {
  const width = region.borders.length;
  const ptdf = positivePtdfs(domain);
  const rows = range(domain.ram.length).map((row) => [...ptdf.subarray(row * width, (row + 1) * width)]);
  const atc = range(width).map(() => 0);
  const limited = range(width).map((border) => rows.some((row) => row[border] > 0));
  for (let growth = Infinity; growth >= 0.001;) {
    const shares = rows.map((row, at) => {
      const margin = domain.ram[at] - row.reduce((flow, factor, border) => flow + factor * atc[border], 0);
      return Math.max(0, margin) / row.filter((factor) => factor > 0).length;
    });
    const steps = atc.map((_, border) =>
      limited[border] ? Math.min(...rows.map((row, at) => (row[border] > 0 ? shares[at] / row[border] : Infinity))) : 0,
    );
    steps.forEach((step, border) => (atc[border] += step));
    growth = steps.reduce((sum, step) => sum + step, 0);
  }
  return atc.map((mw, border) => (limited[border] ? Math.floor(mw + 1e-7) : Infinity));
}

test('ATCs are those of the iteration as written, and fit the domain all at once', () => {
  fc.assert(
    fc.property(domains, (domain) => {
      const { atcs } = extractAtcs(domain);
      expect([...atcs]).toEqual(atcsByTheLetter(domain));
      const flows = largestFlows(
        domain,
        atcs.map((mw) => Math.min(mw, 1e6)),
      );
      flows.forEach((flow, row) => expect(flow).toBeLessThanOrEqual(domain.ram[row] + 1e-6));
    }),
  );
});

const ltas = fc.array(fc.nat(2000), { minLength: 8, maxLength: 8 }).map((mw) => Float64Array.from(mw));

test('the hull holds every use of the LTAs, whose largest flow needs no enumeration', () => {
  fc.assert(
    fc.property(domains, ltas, fc.nat(255), (domain, lta, drawn) => {
      const corners = range(256).map((used) =>
        netPositionsOf(
          region,
          lta.map((mw, border) => mw * ((used >> border) & 1)),
        ),
      );
      expect(largestFlows(domain, lta)[0]).toBeCloseTo(
        Math.max(...corners.map((corner) => flowOn(domain, 0, corner))),
        6,
      );
      const capacity = { region, flowBased: withRows(domain, presolve(domain)), lta };
      expect(checkPosition(corners[drawn], domain, capacity, solver).inside).toBe(true);
      netPositionLimits(capacity).forEach(({ min, max }, hub) => {
        expect(corners[drawn][hub]).toBeLessThanOrEqual((max ?? Infinity) + 1e-6);
        expect(corners[drawn][hub]).toBeGreaterThanOrEqual((min ?? -Infinity) - 1e-6);
      });
    }),
  );
});

test('the hull with an empty LTA domain has the maximum exchanges of the domain itself', () => {
  fc.assert(
    fc.property(domains, (flowBased) => {
      const ofHull = maxExchanges({ region, flowBased, lta: new Float64Array(8) }, solver);
      maxExchanges({ region, flowBased }, solver).forEach(({ mw }, pair) => {
        expect(ofHull[pair].mw ?? Infinity).toBeCloseTo(mw ?? Infinity, 4);
      });
    }),
  );
});
