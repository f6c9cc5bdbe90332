import { joined, legsOf } from '@tieline/market';
import type { BorderValues, NetPositions, Region } from '@tieline/market';
import { dotAt } from '@tieline/numerics';

/** The net positions with `ptdf * NP <= ram` on every row. */
export interface FlowBasedDomain {
  readonly region: Region;
  readonly ids: readonly string[];
  /** Zone-to-slack PTDFs, row after row, in the order of the region's hubs. */
  readonly ptdf: Float64Array;
  readonly ram: Float64Array;
}

/** The union of a flow-based and an LTA domain (Core day-ahead methodology, Art. 2(73)); the market gets their hull. */
export interface CrossZonalCapacity {
  readonly region: Region;
  readonly flowBased?: FlowBasedDomain;
  readonly lta?: BorderValues;
}

/** A zone-to-zone PTDF below this is rounding, not influence. */
const ZERO_PTDF = 1e-9;

export function ptdfRow({ region, ptdf }: Pick<FlowBasedDomain, 'region' | 'ptdf'>, row: number): Float64Array {
  return ptdf.subarray(row * region.hubs.length, (row + 1) * region.hubs.length);
}

export function flowOn({ ptdf }: Pick<FlowBasedDomain, 'ptdf'>, row: number, positions: NetPositions): number {
  return dotAt(ptdf, row * positions.length, positions);
}

export function withRows(domain: FlowBasedDomain, rows: readonly number[]): FlowBasedDomain {
  const width = domain.region.hubs.length;
  const ptdf = new Float64Array(rows.length * width);
  const ram = new Float64Array(rows.length);
  for (let place = 0; place < rows.length; place++) {
    ram[place] = domain.ram[rows[place]];
    for (let hub = 0; hub < width; hub++) ptdf[place * width + hub] = domain.ptdf[rows[place] * width + hub];
  }
  return { region: domain.region, ids: rows.map((row) => domain.ids[row]), ptdf, ram };
}

/**
 * Positive zone-to-zone PTDFs, row after row, in the order of the region's borders (Core day-ahead methodology,
 * Art. 23, Eq. 24, and Eq. 7 over an HVDC link).
 */
export function positivePtdfs({ region, ptdf }: Pick<FlowBasedDomain, 'region' | 'ptdf'>): Float64Array {
  const [width, borderCount] = [region.hubs.length, region.borders.length];
  const rowCount = ptdf.length / width;
  const positive = new Float64Array(rowCount * borderCount);
  const legs = region.borders.map((border) => legsOf(border));
  const starts = new Int32Array(borderCount + 1);
  legs.forEach(({ length }, border) => (starts[border + 1] = starts[border] + length));
  const hubs = Int32Array.from(joined(legs), ([hub]) => hub);
  const shares = Float64Array.from(joined(legs), ([, mw]) => mw);
  for (let row = 0; row < rowCount; row++) {
    for (let border = 0; border < borderCount; border++) {
      let factor = 0;
      for (let leg = starts[border]; leg < starts[border + 1]; leg++)
        factor += shares[leg] * ptdf[row * width + hubs[leg]];
      positive[row * borderCount + border] = factor < ZERO_PTDF ? 0 : factor;
    }
  }
  return positive;
}

/** On each row, the largest flow that exchanges up to these values can cause: no direction relieves another. */
export function largestFlows(domain: Pick<FlowBasedDomain, 'region' | 'ptdf'>, exchanges: BorderValues): Float64Array {
  const positive = positivePtdfs(domain);
  const flows = new Float64Array(domain.ptdf.length / domain.region.hubs.length);
  return flows.map((_, row) => dotAt(positive, row * exchanges.length, exchanges));
}
