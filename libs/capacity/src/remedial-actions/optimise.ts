import type { Setting } from '@tieline/grid';
import { compareText } from '@tieline/market';
import { ExhaustiveSearch } from './exhaustive-search';
import { better, LocalSearch } from './local-search';
import { Offer } from './offer';
import { measuresOf, NO_ACTION } from './plan';
import type { Plan } from './plan';
import type { NraoCase } from './plan-flows';
import { PlanSolver } from './plan-solver';
import type { AppliedAction, NraoSettings, RemedialAction } from './problem';

export interface Optimisation<Action extends RemedialAction> {
  readonly applied: readonly AppliedAction<Action>[];
  /** It is proven that no other choice does better. */
  readonly isOptimal: boolean;
}

function appliedIn<Action extends RemedialAction>(
  { stages }: Plan,
  actions: readonly Action[],
): AppliedAction<Action>[] {
  const inOrder = [...stages].sort(([a], [b]) => compareText(a ?? '', b ?? ''));
  return inOrder.flatMap(([contingency, measures]) =>
    actions.flatMap((action) => {
      const measure = measures.find((taken) => taken.actions.includes(action));
      if (!measure) return [];
      const taps = measure.psts
        .filter(({ branch }) => action.psts.some((pst) => pst.branch === branch))
        .map(({ branch, min }): Setting => ({ kind: 'tap', branch, tap: min }));
      return [{ action, contingency, settings: [...action.switching, ...taps] }];
    }),
  );
}

/** The optimisation of non-costly remedial actions (Core day-ahead methodology, Art. 16). */
export function optimiseRemedialActions<Action extends RemedialAction>(
  nraoCase: NraoCase,
  given: readonly Action[],
  settings: NraoSettings,
): Optimisation<Action> {
  // Sorted, so that the order of a file cannot decide a tie.
  const actions = given.toSorted((a, b) => compareText(a.id, b.id));
  if (measuresOf(actions, nraoCase.network).length === 0) return { applied: [], isOptimal: true };
  const solver = new PlanSolver(nraoCase, actions, settings);
  const offer = new Offer(nraoCase, actions, settings.maxCurative ?? Infinity);
  const noAction = solver.evaluate(NO_ACTION);
  if (!noAction) throw new Error('Doing nothing breaks a limit');

  const local = new LocalSearch(solver, offer);
  const greedy = local.greedy();
  const first = better(noAction, greedy && local.polished(greedy));
  if (settings.search === 'greedy') return { applied: appliedIn(first.chosen, actions), isOptimal: false };
  const further = greedy && local.beyondGreedy(greedy);
  const found = better(first, further && further !== greedy ? local.polished(further) : undefined);
  const { best, isOptimal } = new ExhaustiveSearch(solver, offer, found).run();
  return { applied: appliedIn(best.chosen, actions), isOptimal };
}
