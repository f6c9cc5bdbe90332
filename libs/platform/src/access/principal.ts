export const ROLES = ['tso', 'operator', 'rcc', 'regulator'] as const;
export type Role = (typeof ROLES)[number];

/** Whoever a token names. */
export interface Principal {
  readonly subject: string;
  readonly role: Role;
  /** For the role `tso`, the TSO whose data it is bound to. */
  readonly tso?: string;
  /** The only regions that it may enter. Then it may do nothing that concerns the whole installation. */
  readonly regions?: readonly string[];
}

export function mayEnter({ regions }: Principal, region: string): boolean {
  return regions?.includes(region) ?? true;
}

/** The timetable acts with an operator's rights. */
export const TIMETABLE: Principal = { subject: 'timetable', role: 'operator' };
