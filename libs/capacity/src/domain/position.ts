import { linksOf, sumOf } from '@tieline/market';
import type { NetPositions, Region } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import { flowOn } from './domain';
import type { CrossZonalCapacity, FlowBasedDomain } from './domain';
import { distanceTo, TOLERANCE_MW } from './offer';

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
    inside:
      insideFlowBased ||
      (!!lta && (distanceTo({ region, flowBased, lta }, positions, solver)?.mw ?? Infinity) <= TOLERANCE_MW),
    tightestId: tightest?.id ?? null,
    tightestMargin: tightest?.margin ?? null,
    imbalance: Math.max(...imbalances.map(({ mw }) => mw)),
  };
}
