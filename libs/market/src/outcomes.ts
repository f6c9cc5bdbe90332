// Words of the results, which the calculations and the tables' definitions share.

/** The balancing platforms, from the longest activation time to the shortest. */
export const PLATFORMS = ['RR', 'mFRR', 'aFRR', 'imbalance-netting'] as const;

/** Why a border carries no more of a reserve. */
export const BORDER_REASONS = ['out-of-merit', 'at-limit', 'worth-more-to-energy', 'indivisible'] as const;

export const BID_REASONS = [...BORDER_REASONS, 'exclusive', 'linked-to-energy', 'procurement-maximum'] as const;

export const AUDIT_CHECKS = ['ram', 'amr', 'minimum-ram', 'fmax', 'fref', 'fuaf', 'ftotalLtn', 'maxZ2zPtdf'] as const;

export const TTC_DIRECTIONS = ['import', 'export'] as const;
