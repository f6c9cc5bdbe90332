/*
 * On each row of the domain, with p the positive zone-to-zone PTDFs:
 *
 *   PTDF . NP + p . allocated <= RAM                       energy gets what balancing leaves
 *   p . allocated <= (limit + rise) / 100 * max(0, RAM)    HCZCA methodology, Art. 17(1)
 *
 * A row that is redundant for energy may bind for reserves, so all rows count. Few of them ever bind, so each joins
 * the programme only when a solution reaches it.
 */
import {
  addBalancedPositions,
  addLtaExchanges,
  firstTwinIn,
  flowOn,
  flowTerms,
  positivePtdfs,
} from '@tieline/capacity';
import type { FlowBasedDomain } from '@tieline/capacity';
import { range, unique } from '@tieline/market';
import type { BorderValues } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
import type { Constraint, Programme, Term, Variable } from '@tieline/numerics';
import type { EnergyMarket, Limit } from '../market';
import type { EnergyLimit, NetworkModel, ReserveUse, Rise } from './network';

const ROWS_PER_ROUND = 30;
/** A row that a solution only touches joins too, since it may carry a price. */
const TOUCHING_MW = 1e-6;
/** About what choosing other bids can move a row's flow by. */
const NEAR_MW = 5;

interface RowFamily {
  /** For a solution, by how much it exceeds each row. */
  excessIn(values: Float64Array): (row: number) => number;
  add(row: number): void;
}

function addLazily(programme: Programme, domain: FlowBasedDomain, family: RowFamily, first: readonly number[]): void {
  const rowCount = domain.ram.length;
  const [added, firstTwinOf] = [new Uint8Array(rowCount), firstTwinIn(domain)];
  // Otherwise the solver would choose which of some twins gets their shadow price.
  const add = (row: number) => {
    const twin = firstTwinOf(row);
    if (twin !== undefined && !added[twin]) family.add(twin);
    added[row] = added[twin ?? row] = 1;
  };
  first.forEach(add);
  programme.separators.push((values, alsoNear) => {
    const excessOf = family.excessIn(values);
    const reached: { row: number; excess: number }[] = [];
    for (let row = 0; row < rowCount; row++) {
      const excess = added[row] ? -Infinity : excessOf(row);
      if (excess > -(alsoNear ? NEAR_MW : TOUCHING_MW)) reached.push({ row, excess });
    }
    const before = programme.constraints.lower.length;
    for (const { row } of reached.sort((a, b) => b.excess - a.excess)) {
      if (programme.constraints.lower.length - before < ROWS_PER_ROUND) add(row);
    }
  });
}

function valuesOf(variables: readonly Variable[], values: Float64Array): Float64Array {
  return Float64Array.from(variables, (variable) => values[variable]);
}

/** The margin that allocations reserve on each row. */
function reservedMargin(domain: FlowBasedDomain, allocated: readonly Variable[]) {
  const ptdf = allocated.length > 0 ? positivePtdfs(domain) : new Float64Array();
  return {
    ptdf,
    terms: (row: number) =>
      allocated.map((variable, border): Term => [variable, ptdf[row * allocated.length + border]]),
    in(values: Float64Array) {
      const mw = valuesOf(allocated, values);
      return (row: number) => dotAt(ptdf, row * mw.length, mw);
    },
  };
}

type ReservedMargin = ReturnType<typeof reservedMargin>;

/** For each border, the row that an allocation on it alone would fill first. */
function tightestRows({ region, ram }: FlowBasedDomain, { ptdf }: ReservedMargin): number[] {
  const width = region.borders.length;
  const rows = region.borders.map((_, border) => {
    let [tightest, most] = [-1, 0];
    for (let row = 0; row < ram.length; row++) {
      const share = ptdf[row * width + border] / Math.max(ram[row], TOUCHING_MW);
      if (share > most) [tightest, most] = [row, share];
    }
    return tightest;
  });
  return unique(rows).filter((row) => row >= 0);
}

function addLimit(
  programme: Programme,
  domain: FlowBasedDomain,
  reserved: ReservedMargin,
  limit: Limit,
  first: readonly number[],
): Rise {
  const [{ ram }, { limitPercent, maxLimitPercent }] = [domain, limit];
  const variable = programme.addVariable({ upper: maxLimitPercent - limitPercent });
  const onePercent = (row: number) => Math.max(0, ram[row]) / 100;
  addLazily(
    programme,
    domain,
    {
      excessIn(values) {
        const reservedOn = reserved.in(values);
        return (row) => reservedOn(row) - (limitPercent + values[variable]) * onePercent(row);
      },
      add(row) {
        const terms: Term[] = [...reserved.terms(row), [variable, -onePercent(row)]];
        programme.addConstraint(terms, { upper: limitPercent * onePercent(row) });
      },
    },
    first,
  );
  return { border: null, limitPercent, variable, percentPerUnit: 1 };
}

/** With `lta` the market gets the hull of both domains, and `share` is the flow-based domain's part in it. */
export function addFlowBasedNetwork(
  programme: Programme,
  domain: FlowBasedDomain,
  { lta, use, likelyLimits }: { lta?: BorderValues; use?: ReserveUse } & Pick<EnergyMarket, 'likelyLimits'>,
): NetworkModel {
  const { region, ids, ram } = domain;
  const positions = addBalancedPositions(programme, region);
  const netPositions = positions.map((variable): Term[] => [[variable, 1]]);
  const share = programme.addVariable({ lower: lta ? 0 : 1, upper: 1 });
  const reserved = reservedMargin(domain, use?.allocated.slice(0, region.borders.length) ?? []);
  const constraints = new Map<number, Constraint>();
  const limits = new Map<string, EnergyLimit>();
  addLazily(
    programme,
    domain,
    {
      excessIn(values) {
        const [mw, reservedOn] = [valuesOf(positions, values), reserved.in(values)];
        return (row) => flowOn(domain, row, mw) + reservedOn(row) - values[share] * ram[row];
      },
      add(row) {
        const terms: Term[] = [...flowTerms(domain, row, positions), ...reserved.terms(row), [share, -ram[row]]];
        const constraint = programme.addConstraint(terms, { upper: 0 });
        constraints.set(row, constraint);
        limits.set(ids[row], { constraint, weightIn: (values) => values[share] });
      },
    },
    likelyLimits ? range(ids.length).filter((row) => likelyLimits.has(ids[row])) : [],
  );
  if (lta) {
    addLtaExchanges(programme, { region, lta }, share, netPositions).forEach((constraint, border) => {
      const { from, to } = region.borders[border];
      limits.set(`LTA ${from}->${to}`, { constraint, weightIn: (values) => 1 - values[share] });
    });
  }
  const width = region.borders.length;
  return {
    netPositions,
    limits: () => limits,
    rises: use?.limitOn
      ? [addLimit(programme, domain, reserved, use.limitOn(null), likelyLimits ? tightestRows(domain, reserved) : [])]
      : [],
    exchanges: region.borders.map(({ link }) => link && netPositions[link.receiving]),
    addEnergyValues(duals, values) {
      for (const [row, constraint] of constraints) {
        for (let border = 0; border < width; border++)
          values[border] -= duals[constraint] * reserved.ptdf[row * width + border];
      }
    },
  };
}
