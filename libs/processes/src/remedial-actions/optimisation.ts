import {
  calculateFlowBasedParameters,
  defaultLoopFlowLimit,
  isCrossZonal,
  optimiseRemedialActions,
  parametersAfterActions,
  withJustifiedCnecs,
} from '@tieline/capacity';
import type { FlowBasedParameters, NraoCnec } from '@tieline/capacity';
import { InputError, listNames, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Study, Table } from '@tieline/tables';
import { availableActionsOf, hasActions } from '../inputs/actions/available-actions';
import type { StudyCnec } from '../inputs/cnecs/study-cnec';
import type { StudyGridCase } from '../inputs/grid-case';
import { optimisationTables } from './result-tables';

/** `alone` takes the list of CNECs as final. Only `day-ahead` has a minimum RAM to derive loop flow limits from. */
export type Occasion = 'alone' | 'day-ahead' | 'intraday';

export interface OptimisedCnec extends StudyCnec, NraoCnec {
  readonly hasLoopFlow: boolean;
}

export interface OptimisedParameters {
  readonly initial: FlowBasedParameters;
  readonly parameters: FlowBasedParameters;
  readonly tables: readonly Table[];
  /** Why the optimisation has failed. The parameters are then the initial ones. */
  readonly failure?: string;
}

function rolesOf({ network, cnecs, gsks }: StudyGridCase, initial: FlowBasedParameters, occasion: Occasion) {
  return cnecs.map((cnec, row): OptimisedCnec => {
    const hasLoopFlow = gsks.size > 0 && isCrossZonal(network, cnec.branch);
    // Validation follows the optimisation, so what it adds must not change the actions (Art. 14(3a), 20(6)).
    const inObjective = !cnec.awaitsValidation && (occasion === 'alone' ? cnec.mayConstrain : initial.isSelected[row]);
    const byDefault = occasion === 'day-ahead' && inObjective ? defaultLoopFlowLimit(cnec) : null;
    const isLimited = hasLoopFlow && (inObjective || cnec.isMnec);
    return {
      ...cnec,
      hasLoopFlow,
      inObjective,
      loopFlowLimit: isLimited ? (cnec.statedLoopFlowLimit ?? byDefault) : null,
    };
  });
}

/** Chooses one MTU's actions, and calculates the flows with them (Core day-ahead methodology, Art. 16). */
export function optimiseMtu(
  study: Study,
  mtu: Mtu,
  gridCase: StudyGridCase,
  occasion: Occasion,
  initial = calculateFlowBasedParameters(gridCase, gridCase.model),
): OptimisedParameters {
  const settings = study.settings.remedialActions;
  const cnecs = rolesOf(gridCase, initial, occasion);
  const actions = availableActionsOf(study, mtu, gridCase.grid);
  const unlimited = cnecs.filter(
    ({ hasLoopFlow, inObjective, loopFlowLimit }) => hasLoopFlow && inObjective && loopFlowLimit === null,
  );
  if (occasion === 'alone' && unlimited.length > 0) {
    const names = listNames(unique(unlimited.map(({ sourceId }) => sourceId)));
    study.warn(`without a minRamFactor or loopFlowLimit, the loop flow is not limited on ${names}`);
  }

  const { applied, isOptimal } = optimiseRemedialActions({ ...gridCase, cnecs }, actions, settings);
  const parameters = parametersAfterActions(gridCase, initial, applied);
  const outcome = { cnecs, initial, parameters, applied, isOptimal, availableActions: actions.length };
  return { initial, parameters, tables: optimisationTables(mtu, gridCase.network, settings, outcome) };
}

/** For a capacity calculation, which goes on from the initial one if the optimisation fails (Art. 22). */
export function parametersWithActions(
  study: Study,
  mtu: Mtu,
  gridCase: StudyGridCase,
  occasion: Occasion | 'skipped',
): OptimisedParameters {
  const calculated = calculateFlowBasedParameters(gridCase, gridCase.model);
  const initial = occasion === 'intraday' ? withJustifiedCnecs(calculated, gridCase.cnecs) : calculated;
  const unchanged = { initial, parameters: initial, tables: [] };
  if (occasion === 'skipped' || !hasActions(study)) return unchanged;
  try {
    return optimiseMtu(study, mtu, gridCase, occasion, initial);
  } catch (error) {
    const cause = error instanceof InputError ? error.message : String(error);
    return { ...unchanged, failure: `the optimisation of remedial actions failed: ${cause}` };
  }
}
