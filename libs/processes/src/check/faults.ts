import { InputError } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { availableActionsOf } from '../inputs/actions/available-actions';
import { cnecListOf, hasCnecs } from '../inputs/cnecs/cnec-list';
import { contingenciesOf } from '../inputs/cnecs/contingencies';
import { externalConstraintId } from '../inputs/external-constraints';
import { Grids, hasGrid, MissingInputError } from '../inputs/grid';
import { gsksOf } from '../inputs/shift-keys';
import { validationsOf } from '../inputs/validation';
import { localMarket } from '../market/markets';

/** Each fault costs another pass over the MTU, and past this many the cause is mostly one and the same. */
const MOST_FAULTS = 100;

/** Resolves an MTU's rows as a calculation would, and throws the first fault. */
type Check = (study: Study, mtu: Mtu, grids: Grids) => unknown;

const ON_THE_GRID: readonly Check[] = [
  (study, mtu, grids) => contingenciesOf(study, mtu, grids.at(mtu)),
  (study, mtu, grids) => gsksOf(study, mtu, grids.at(mtu)),
  (study, mtu, grids) => {
    if (!hasCnecs(study)) return;
    const grid = grids.at(mtu);
    const cnecs = cnecListOf(study, mtu, grid);
    const externalConstraints = study
      .rows(tables.externalConstraintsTable, mtu)
      .map((row) => ({ id: externalConstraintId(row) }));
    validationsOf(study, mtu, ['cva', 'iva', 'fav'], { cnecs, externalConstraints });
    availableActionsOf(study, mtu, grid);
  },
];

/**
 * The faults that show when rows meet the grid and one another, found without a calculation. A faulty row is left out
 * and the check goes on, so that one pass names them all.
 */
export function referenceFaults(given: Study, mtus: readonly Mtu[], side: 'capacity' | 'market'): InputError[] {
  const faults = new Map<string, InputError>();
  let study = given;
  let grids: Grids | undefined;
  const ofMarket = (mtu: Mtu) => [() => localMarket(study, mtu, undefined)];
  const ofGrid = (mtu: Mtu) =>
    hasGrid(study)
      ? ON_THE_GRID.map((check) => () => check(study, mtu, (grids = grids?.on(study) ?? new Grids(study))))
      : [];
  for (const check of mtus.flatMap<() => unknown>(side === 'market' ? ofMarket : ofGrid)) {
    while (faults.size < MOST_FAULTS) {
      try {
        check();
        break;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (error instanceof MissingInputError) break;
        faults.set(error.message, error);
        const without = error.place && study.withoutRowAt(error.place);
        if (!without) break;
        study = without;
      }
    }
  }
  return [...faults.values()];
}
