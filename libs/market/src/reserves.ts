/** The standard balancing capacity products, from the highest quality to the lowest (HCZCA methodology, Art. 6). */
export const PRODUCTS = ['aFRR', 'mFRR', 'RR'] as const;
export type Product = (typeof PRODUCTS)[number];

export const RESERVE_DIRECTIONS = ['up', 'down'] as const;
export type ReserveDirection = (typeof RESERVE_DIRECTIONS)[number];
