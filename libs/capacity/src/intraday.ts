import { netPositionsOf, range } from '@tieline/market';
import type { BorderValues, Region } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
import type { Cnec } from './cnec';
import { extractAtcs, roundedDown, thresholdedPtdfs } from './domain/atc-extraction';
import type { Extraction } from './domain/atc-extraction';
import { flowOn, largestFlows } from './domain/domain';
import type { FlowBasedDomain } from './domain/domain';
import { externalRow, withExternalRows } from './external-constraints';
import type { ExternalConstraint } from './external-constraints';
import type { FlowBasedParameters } from './flow-based-calculation';

/** A row that the market has filled exactly is left a hair above or below zero, and is not overloaded. */
const OVERLOAD_MW = 1e-6;

/** Capacity that earlier markets have taken. */
export interface Commitments {
  /** Already allocated to energy. */
  readonly allocated: BorderValues;
  /** Allocated to balancing. It is not netted, and no PTDF threshold applies to it. */
  readonly reserved: BorderValues;
}

/** What the commitments take of a row's margin. */
export interface CommittedFlows {
  readonly fallocated: number;
  readonly reserved: number;
}

export function committedFlows(
  domain: { region: Region; ptdf: Float64Array },
  { allocated, reserved }: Commitments,
): CommittedFlows[] {
  const positions = netPositionsOf(domain.region, allocated);
  const forBalancing = largestFlows(domain, reserved);
  return Array.from(forBalancing, (mw, row) => ({ fallocated: flowOn(domain, row, positions), reserved: mw }));
}

/** A TSO may justify a CNEC that the threshold would leave out (Core intraday methodology, Art. 6(4)). */
export function withJustifiedCnecs(parameters: FlowBasedParameters, cnecs: readonly Cnec[]): FlowBasedParameters {
  const isSelected = parameters.isSelected.map(
    (own, row) => own || (cnecs[row].mayConstrain && !!cnecs[row].justification),
  );
  return { ...parameters, isSelected };
}

export interface IntradayInputs extends Commitments {
  readonly cnecs: readonly Cnec[];
  readonly parameters: FlowBasedParameters;
  readonly externalConstraints: readonly ExternalConstraint[];
  /** Final adjustment values, by constraint. */
  readonly favs: ReadonlyMap<string, number>;
}

/** RAM = Fmax - FRM - FAV - F at the allocated net positions (Core intraday methodology, Art. 13(5)). */
export function intradayParameters(inputs: IntradayInputs) {
  const { cnecs, parameters, externalConstraints, favs } = inputs;
  const { region } = parameters;
  const ptdf = withExternalRows(region, parameters.ptdf, externalConstraints);
  const ofCnecs = cnecs.map((cnec, row) => {
    const [maxZ2zPtdf, fref, fcore] = [parameters.maxZ2zPtdf[row], parameters.fref[row], parameters.fcore[row]];
    return {
      id: cnec.id,
      cnec: parameters.isSelected[row],
      maxZ2zPtdf,
      fmax: cnec.fmax,
      frm: cnec.frm,
      frefInit: parameters.frefInit[row],
      fnrao: parameters.frefInit[row] - fref,
      fref,
      fcore,
    };
  });
  const ofHubs = externalConstraints.map((constraint) => externalRow(region, parameters.positions, constraint));
  const committed = committedFlows({ region, ptdf }, inputs);
  const rows = [...ofCnecs, ...ofHubs].map((row, place) => {
    const { fallocated, reserved } = committed[place];
    const fav = favs.get(row.id) ?? 0;
    return Object.assign(row, {
      fav,
      fallocated,
      reserved,
      ram: row.fmax - row.frm - fav - row.fcore - fallocated - reserved,
    });
  });
  return { ptdf, rows };
}

/** The parts of an earlier domain's row that a later timeframe revisits. What the row does not state is null. */
export interface EarlierRow {
  readonly ram: number;
  readonly amr: number | null;
  readonly ltaMargin: number | null;
  readonly fallocated: number | null;
  readonly reserved: number | null;
}

/**
 * What an earlier domain leaves (Art. 18, 23(3)). The virtual margins of the day-ahead are not offered again, which
 * departs from the letter of Art. 18. What the row has had taken off already is not taken twice.
 */
export function leftoverRam(earlier: EarlierRow, now: CommittedFlows): number {
  const virtual = (earlier.amr ?? 0) + (earlier.ltaMargin ?? 0);
  return (
    earlier.ram - virtual - (now.fallocated - (earlier.fallocated ?? 0)) - (now.reserved - (earlier.reserved ?? 0))
  );
}

/**
 * Intraday ATCs. Borders that load an overloaded row get negative ATCs, just enough to relieve every such row
 * (Core intraday methodology as amended by ACER Decision 03-2024, Art. 20(5)(c)).
 */
export function intradayAtcs(domain: FlowBasedDomain, ptdfThresholds?: ArrayLike<number>): Extraction {
  const ordinary = extractAtcs(domain, { ptdfThresholds });
  const width = domain.region.borders.length;
  const ptdf = thresholdedPtdfs(domain, ptdfThresholds);
  const overloaded = range(domain.ram.length)
    .filter((row) => domain.ram[row] < -OVERLOAD_MW)
    .map((row) => ({ ram: domain.ram[row], factors: ptdf.subarray(row * width, (row + 1) * width) }))
    .filter(({ factors }) => factors.some((factor) => factor > 0));
  const negative = new Float64Array(width);
  for (const { ram, factors } of overloaded) {
    const squares = dotAt(factors, 0, factors);
    factors.forEach((factor, border) => (negative[border] = Math.min(negative[border], (ram * factor) / squares)));
  }
  const scale = overloaded.reduce((most, { ram, factors }) => Math.max(most, ram / dotAt(factors, 0, negative)), 0);
  const atcs = ordinary.atcs.map((mw, border) =>
    negative[border] < 0 ? Math.min(mw, roundedDown(scale * negative[border])) : mw,
  );
  return { atcs, limiting: ordinary.limiting };
}
