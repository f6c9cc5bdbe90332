import { attempt } from '@tieline/market';
import type { InputError, Mtu } from '@tieline/market';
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
        const fault = attempt(() => void rule(study, mtu, currentGrids));
        if (!fault) break;
        if (fault instanceof MissingInputError) {
          if (scope === 'study') study.warn(`${fault.reason} for ${mtu}`, fault.place);
          break;
        }
        faults.set(fault.message, fault);
        const without = fault.place && study.withoutRowAt(fault.place);
        if (!without) {
          // A grid that cannot be read would be read again in every MTU.
          if (known.has(fault.message) && !grids?.differsByMtu) rules.delete(rule);
          break;
        }
        study = without;
      }
    }
  }
  return [...faults.values()];
}
