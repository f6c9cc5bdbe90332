import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Study } from '@tieline/tables';
import { Grids, MissingInputError } from '../inputs/grid';
import { rulesFor } from './rules';
import type { Scope } from './rules';

/** Each fault costs another pass over the MTU, and past this many the cause is mostly one and the same. */
const MOST_FAULTS = 100;

/**
 * The faults that show when rows meet the grid and one another, found without a calculation. A faulty row is left out
 * and the check goes on, so that one pass names them all.
 */
export function referenceFaults(given: Study, mtus: readonly Mtu[], scope: Scope): InputError[] {
  const faults = new Map<string, InputError>();
  let study = given;
  let grids: Grids | undefined;
  const currentGrids = () => (grids = grids?.on(study) ?? new Grids(study));
  const rules = new Set(rulesFor(study, scope));
  for (const mtu of mtus) {
    const known = new Set(faults.keys());
    for (const rule of rules) {
      while (faults.size < MOST_FAULTS) {
        try {
          rule(study, mtu, currentGrids);
          break;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          if (error instanceof MissingInputError) {
            if (scope === 'study') study.warn(`${error.reason} for ${mtu}`, error.place);
            break;
          }
          faults.set(error.message, error);
          const without = error.place && study.withoutRowAt(error.place);
          if (without) study = without;
          else {
            // A file that cannot be read would be read again in every MTU.
            if (known.has(error.message) && !grids?.differsByMtu) rules.delete(rule);
            break;
          }
        }
      }
    }
  }
  return [...faults.values()];
}
