import { curativeStageOf, leastMargin, nraoMargin } from '@tieline/capacity';
import type { AppliedAction, Cnec, FlowBasedParameters, NraoSettings } from '@tieline/capacity';
import type { Network } from '@tieline/grid';
import { groupBy, range, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { curativeCnecsTable, marginsTable, optimisationTable, remedialActionsTable, tableOf } from '@tieline/tables';
import type { NewRow, Table } from '@tieline/tables';
import type { StudyAction } from '../inputs/actions/available-actions';
import { branchName } from '../inputs/cnecs/study-cnec';
import { stamped } from '../process';
import type { OptimisedCnec } from './optimisation';

interface Outcome {
  readonly cnecs: readonly OptimisedCnec[];
  readonly initial: FlowBasedParameters;
  readonly parameters: FlowBasedParameters;
  readonly applied: readonly AppliedAction<StudyAction>[];
  readonly isOptimal: boolean;
  readonly availableActions: number;
}

/** An entry of a CRAC that limits both directions has one row, with the lesser margin. */
function marginRows(mtu: Mtu, { cnecs, initial, parameters }: Outcome) {
  const takingPart = range(cnecs.length).filter((row) => cnecs[row].inObjective || cnecs[row].isMnec);
  return [...groupBy(takingPart, (row) => `${cnecs[row].instant} ${cnecs[row].sourceId}`).values()].map((rows) => {
    const { sourceId: id, instant, hasLoopFlow, signInEntry } = cnecs[rows[0]];
    const marginIn = ({ fref }: FlowBasedParameters) =>
      Math.min(...rows.map((row) => nraoMargin(cnecs[row], fref[row])));
    const loopFlowIn = ({ fall }: FlowBasedParameters) => (hasLoopFlow ? signInEntry * fall[rows[0]] + 0 : null);
    return {
      mtu,
      id,
      instant,
      marginBefore: marginIn(initial),
      marginAfter: marginIn(parameters),
      loopFlowBefore: loopFlowIn(initial),
      loopFlowAfter: loopFlowIn(parameters),
    };
  });
}

/** Core day-ahead methodology, Art. 25(2)(d)(xii). */
export function appliedActionTables(
  mtu: Mtu,
  actions: readonly NewRow<typeof remedialActionsTable>[],
  cnecs: readonly Cnec[],
): Table[] {
  const associated = actions.flatMap(({ id, contingency }) =>
    contingency
      ? cnecs
          .filter((cnec) => curativeStageOf(cnec) === contingency)
          .map((cnec) => ({ mtu, id, contingency, cnec: cnec.id }))
      : [],
  );
  return [tableOf(remedialActionsTable, stamped(mtu, actions)), tableOf(curativeCnecsTable, associated)];
}

function actionTables(mtu: Mtu, network: Network, { applied, cnecs }: Outcome): Table[] {
  const actions = applied.map(({ action: { id, tso, switching }, contingency, settings }) => ({
    ...{ id, contingency, tso },
    tap: settings.find((setting) => setting.kind === 'tap')?.tap ?? null,
    kind: switching.length > 0 ? ('topological' as const) : ('pst' as const),
    location: unique(settings.map(({ branch }) => branchName(network, branch))).join(' + '),
  }));
  return appliedActionTables(mtu, actions, cnecs);
}

export function optimisationTables(mtu: Mtu, network: Network, { objective }: NraoSettings, outcome: Outcome): Table[] {
  const { cnecs, isOptimal: optimal, availableActions } = outcome;
  const [before, after] = [outcome.initial, outcome.parameters].map((flows) => leastMargin(cnecs, flows, objective));
  const objectives = { before: before?.value ?? null, after: after?.value ?? null, limitingCnec: after?.id ?? null };
  return [
    tableOf(optimisationTable, [{ mtu, ...objectives, optimal, availableActions }]),
    ...actionTables(mtu, network, outcome),
    tableOf(marginsTable, marginRows(mtu, outcome)),
  ];
}
