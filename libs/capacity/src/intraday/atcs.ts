import { range } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
import { extractAtcs, roundedDown, thresholdedPtdfs } from '../domain/atc-extraction';
import type { Extraction } from '../domain/atc-extraction';
import type { FlowBasedDomain } from '../domain/domain';

/** A row that the market has filled exactly is left a hair above or below zero, and is not overloaded. */
const OVERLOAD_MW = 1e-6;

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
