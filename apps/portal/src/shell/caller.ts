import { CallerDocument } from '../../generated/ccc';
import type { CallerQuery } from '../../generated/ccc';
import { useAsk } from '../api/hooks';

export type Caller = CallerQuery['me'];

export const ROLE_NAMES: Readonly<Record<Caller['role'], string>> = {
  tso: 'TSO',
  operator: 'Operator',
  rcc: 'RCC',
  regulator: 'Regulator',
};

/** Whoever has signed in. Without a token it asks nothing. */
export function useCaller() {
  return useAsk('ccc', CallerDocument, {}, { everyMs: 60_000 });
}
