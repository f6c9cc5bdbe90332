import type { Table } from '@tieline/tables';
import type { Network } from './grid/network';
import type { Period } from './periods';
import type { MarketZone } from './zones';

/** What a region's example has of its own. The bids are made alike for all. */
export type RegionStudy = (
  seed: number,
  periods: readonly Period[],
) => {
  readonly name: string;
  readonly network: Network;
  readonly marketZones: readonly MarketZone[];
  readonly settings: Readonly<Record<string, unknown>>;
  /** For the study's README. */
  readonly notes: readonly string[];
  readonly tables: readonly Table[];
};
