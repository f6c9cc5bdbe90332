import { linksOf, sumOf } from '@tieline/market';
import type { BorderValues, NetPositions, Region } from '@tieline/market';
import { Programme } from '@tieline/numerics';
import type { Solver, Term } from '@tieline/numerics';
import { flowOn } from './domain';
import type { CrossZonalCapacity, FlowBasedDomain } from './domain';
import { addHull } from './hull';

/** Published net positions are rounded. */
const TOLERANCE_MW = 0.5;

export interface PositionCheck {
  readonly insideFlowBased: boolean;
  readonly inside: boolean;
  readonly tightestId: string | null;
  readonly tightestMargin: number | null;
  readonly imbalance: number;
}

function tightestRow(domain: FlowBasedDomain, positions: NetPositions): { id: string; margin: number } | undefined {
  let tightest: { id: string; margin: number } | undefined;
  domain.ram.forEach((ram, row) => {
    const margin = ram - flowOn(domain, row, positions);
    if (!tightest || margin < tightest.margin) tightest = { id: domain.ids[row], margin };
  });
  return tightest;
}

function imbalancesOf(region: Region, positions: NetPositions): { mw: number; hubCount: number }[] {
  const ofLinks = linksOf(region).map(({ sending, receiving }) => [positions[sending], positions[receiving]]);
  return [[...positions], ...ofLinks].map((group) => ({
    mw: Math.abs(sumOf(group, (mw) => mw)),
    hubCount: group.length,
  }));
}

/** The least that some hub's net position must move for the point to reach the hull. */
function distanceToHull(capacity: CrossZonalCapacity & { lta: BorderValues }, positions: NetPositions, solver: Solver) {
  return Programme.with(solver, (programme) => {
    const distance = programme.addVariable();
    addHull(programme, capacity).forEach((variable, hub) => {
      const within = (sign: number): Term[] => [
        [variable, sign],
        [distance, -1],
      ];
      for (const sign of [1, -1]) programme.addConstraint(within(sign), { upper: sign * positions[hub] });
    });
    return programme.optimum([[distance, 1]]).objective;
  });
}

/** Holds a market outcome against all rows of a domain, and against the hull of its presolved rows with the LTA. */
export function checkPosition(
  positions: NetPositions,
  allRows: FlowBasedDomain | undefined,
  { region, flowBased, lta }: CrossZonalCapacity,
  solver: Solver,
): PositionCheck {
  const tightest = allRows && tightestRow(allRows, positions);
  const imbalances = imbalancesOf(region, positions);
  const insideFlowBased =
    allRows !== undefined &&
    (tightest?.margin ?? 0) >= -TOLERANCE_MW &&
    imbalances.every(({ mw, hubCount }) => mw <= TOLERANCE_MW * hubCount);
  return {
    insideFlowBased,
    inside: insideFlowBased || (!!lta && distanceToHull({ region, flowBased, lta }, positions, solver) <= TOLERANCE_MW),
    tightestId: tightest?.id ?? null,
    tightestMargin: tightest?.margin ?? null,
    imbalance: Math.max(...imbalances.map(({ mw }) => mw)),
  };
}
