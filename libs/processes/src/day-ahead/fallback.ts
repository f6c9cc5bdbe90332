import { defaultCapacities, EmptyDomainError, isSameRegion, spanned, SPANNING_BELOW_MINUTES } from '@tieline/capacity';
import { groupBy, minutesBetween } from '@tieline/market';
import type { Mtu, Region } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import { ltaAdjustmentsTable, ltaTable } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { statusOf } from '../capacity-tables';
import { borderOfRow } from '../inputs/border-rows';
import { longTermRightsOf } from '../inputs/long-term';
import { regionWithoutGrid } from '../inputs/region';
import { sideOf, tsosOf } from '../inputs/tsos';
import type { Calculation, DescribedParameters } from './calculation';
import { defaultTables, finalTables } from './final-tables';

/** An MTU without a calculation. */
export interface Failure {
  readonly mtu: Mtu;
  readonly cause: string;
  /** The TSOs have asked for default parameters (Core day-ahead methodology, Art. 20(9)). */
  readonly wantsDefault: boolean;
}

/** The calculated MTUs on either side of a gap. */
export interface Neighbours {
  readonly previous?: Calculation;
  readonly next?: Calculation;
}

function spanningParameters(study: Study, { previous, next }: Neighbours): DescribedParameters | undefined {
  if (!previous || !next || !isSameRegion(previous.parameters.region, next.parameters.region)) return undefined;
  if (minutesBetween(previous.mtu, next.mtu) - study.settings.mtuMinutes >= SPANNING_BELOW_MINUTES) return undefined;
  const { parameters, sources } = spanned(previous.parameters, next.parameters);
  const descriptions = [previous, next].flatMap((side, which) =>
    sources[which].map((place) => side.descriptions[place]),
  );
  return { parameters, descriptions };
}

function trySpanning(study: Study, mtu: Mtu, neighbours: Neighbours, solver: Solver): Table[] | undefined {
  const parameters = spanningParameters(study, neighbours);
  try {
    return parameters && finalTables(study, mtu, parameters, solver);
  } catch (error) {
    // Two domains need not overlap.
    if (error instanceof EmptyDomainError) return undefined;
    throw error;
  }
}

/** For each border, the lowest adjustment of each side. Two TSOs of one zone do not speak for the other side. */
function adjustmentsBySide(study: Study, mtu: Mtu, region: Region): number[][] {
  const tsos = tsosOf(study, mtu);
  const byBorder = groupBy(study.rows(ltaAdjustmentsTable, mtu), (row) => borderOfRow(region, row));
  return region.borders.map((_, border) => {
    const sides = groupBy(byBorder.get(border) ?? [], (row) => sideOf(tsos, row, 'adjust'));
    return [...sides.values()].map((rows) => Math.min(...rows.map(({ mw }) => mw)));
  });
}

function withDefaults(study: Study, mtu: Mtu, { previous, next }: Neighbours, solver: Solver): Table[] {
  const region = (previous ?? next)?.parameters.region ?? regionWithoutGrid(study, mtu, study.rows(ltaTable, mtu));
  const adjustments = adjustmentsBySide(study, mtu, region);
  const capacities = defaultCapacities(region, longTermRightsOf(study, mtu, region).lta, adjustments);
  return defaultTables(study, mtu, region, capacities, solver);
}

/** Art. 22: spanning where that is possible, else default parameters. */
export function fallbackTables(
  study: Study,
  { mtu, cause, wantsDefault }: Failure,
  neighbours: Neighbours,
  solver: Solver,
): Table[] {
  const spanning = wantsDefault ? undefined : trySpanning(study, mtu, neighbours, solver);
  const tables = spanning ?? withDefaults(study, mtu, neighbours, solver);
  return [...tables, statusOf(study, mtu, spanning ? 'spanning' : 'default', cause)];
}
