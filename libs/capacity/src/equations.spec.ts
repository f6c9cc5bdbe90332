// Single rules, with figures worked on paper. Whole calculations are the cases of libs/processes.
import { createRegion } from '@tieline/market';
import { describe, expect, test } from 'vitest';
import { balancingRam } from './balancing';
import { limitsTheMarket, maxZoneToZonePtdfIn } from './cnec';
import { defaultCapacities } from './day-ahead/fallback';
import { loadingOf } from './ntc/grid-states';
import { splitNtc } from './ntc/ntc';
import { sensitivitiesOf } from './ntc/sensitivity';
import { limitsOf } from './remedial-actions/limits';
import { marginDivisor, relativeMargin } from './remedial-actions/margins';
import { GSK_STRATEGIES } from './shift-keys';
import { tieLinesWithoutCnec } from './tie-lines';

const hubs = (kind, codes) => [...codes].map((code) => ({ code, kind }));
const networkOf = (zones, ends) => ({
  nodes: zones.map((zone) => ({ zone })),
  branches: ends.map(([from, to]) => ({ from, to, closed: true })),
});

describe('Core day-ahead', () => {
  test('Art. 5(1): either half of a tie-line makes it a CNE, and a line out of the region need not be one', () => {
    const region = createRegion(hubs('bidding', 'AB'), []);
    const halves = [
      [0, 3],
      [3, 1],
      [0, 4],
      [4, 1],
      [0, 5],
      [5, 2],
    ];
    const network = networkOf(['A', 'B', 'X', null, null, null], halves);
    expect(tieLinesWithoutCnec(network, region, [{ branch: 1, mayConstrain: true }])).toEqual([2]);
  });

  test.each([
    ['between the zones', [0.3, -0.1, 0.1, 0], 0.4],
    ['over the link: 0.1 - 0 + (0.2 + 0.1)', [0.1, 0, -0.2, 0.1], 0.4],
    ['between the converters', [0.1, 0, 0.2, -0.1], 0.3],
  ])('Eq. 5: the largest zone-to-zone PTDF is that %s', (_, ptdf, largest) => {
    const link = { from: 'A', to: 'B', fromHub: 'X', toHub: 'Y' };
    const region = createRegion([...hubs('bidding', 'AB'), ...hubs('internal-hub', 'XY')], [link]);
    expect(maxZoneToZonePtdfIn(region)(Float64Array.from(ptdf))).toBeCloseTo(largest, 12);
  });

  test('Art. 15(1): exactly 5 % is not enough, however it is rounded', () => {
    const selected = [0.05, 0.2 - 0.15, 0.050001].map((ptdf) => limitsTheMarket({ mayConstrain: true }, ptdf));
    expect(selected).toEqual([false, false, true]);
  });

  test('Eq. 9: a margin is divided by its PTDFs, at least by 0.01, and an overload is not', () => {
    expect([relativeMargin(30, 0.5), relativeMargin(-30, 0.5), marginDivisor(0.002)]).toEqual([60, -30, 0.01]);
  });

  test.each([
    [200, 0],
    [20, -30],
    [-10, -60],
  ])('Art. 16(3)(d)(vi): an MNEC with a margin of %i MW may fall to %i MW', (margin, least) => {
    const settings = { mnecAllowance: 50, loopFlowTolerance: 0 };
    expect(limitsOf({ isMnec: true }, { margin, loopFlow: 0 }, settings).leastMargin).toBeCloseTo(least, 4);
  });

  test("Art. 22(b): one TSO's adjustment moves the border of an external hub, and can only lower another", () => {
    const borders = [
      { from: 'A', to: 'B' },
      { from: 'A', to: 'H' },
    ];
    const region = createRegion([...hubs('bidding', 'AB'), ...hubs('external-hub', 'H')], borders);
    const capacities = defaultCapacities(region, new Float64Array(4).fill(100), [[40], [-30], [40], []]);
    expect([...capacities]).toEqual([100, 70, 140, 100]);
  });
});

test('Core balancing, Eq. 1 and 2: of the virtual margins only the AMR comes off', () => {
  const intraday = { ram: 500, amr: 100, ltaMargin: 7, fallocated: 40, reserved: 10 };
  expect(balancingRam(intraday, { frmRelease: 20, fallocated: 90, reserved: 10 })).toBe(500 - 100 + 20 - 50);
});

describe('SEE balancing', () => {
  test('Art. 6(3): a current is the power over the voltage, at the worse end', () => {
    const flows = () => [
      { pMw: 300, qMvar: 400, vPu: 1 },
      { pMw: -270, qMvar: -360, vPu: 0.75 },
    ];
    expect(loadingOf({ flows }, { branch: 0, limitsMva: [1000, 1000] })).toBeCloseTo(0.6, 12);
  });

  test('Art. 6a(4): 5 % either way selects an internal element, and a cross-zonal one needs nothing', () => {
    const network = networkOf(
      ['A', 'A', 'B'],
      [
        [0, 1],
        [0, 1],
        [0, 1],
        [1, 2],
      ],
    );
    const percents = [5, -5, 4, 1];
    const solve = (importMw) => ({ flows: (branch) => [{ pMw: 70 + (percents[branch] * importMw) / 100 }] });
    const found = sensitivitiesOf(
      network,
      percents.map((_, branch) => ({ branch })),
      solve,
    );
    expect(found.map(({ sensitivity }) => sensitivity)).toEqual(percents);
    expect(found.map(({ isMonitored }) => isMonitored)).toEqual([true, true, false, true]);
  });

  test('Art. 7(5) and (6): a unit shifts by its room to the limit in that direction', () => {
    const roomOf = (direction) =>
      GSK_STRATEGIES['remaining-capacity']({ generationMw: 300, minMw: 120, maxMw: 400 }, direction);
    expect([roomOf('up'), roomOf('down')]).toEqual([100, 180]);
  });

  test('Art. 9(6) and (7): the margin comes off before the split, and leaves no less than zero', () => {
    expect([splitNtc(1000, 400, 0.5), splitNtc(300, 400, 0.5), splitNtc(null, 400, 0.5)]).toEqual([300, 0, 0]);
  });
});
