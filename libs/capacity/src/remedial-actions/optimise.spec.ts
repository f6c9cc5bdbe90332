import { solvedIslands, withOpenBranches, withSettings } from '@tieline/grid';
import { groupBy } from '@tieline/market';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { problems, TAPS } from '../../test/nrao-problems';
import { calculateFlowBasedParameters, leastMargin, optimiseRemedialActions, parametersAfterActions } from '../index';

const product = (lists) =>
  lists.reduce((heads, list) => heads.flatMap((head) => list.map((one) => [...head, ...one])), [[]]);

/** Every choice of one stage, as lists of applied actions. */
function choicesAt({ actions, settings }, contingency, preventive = []) {
  const available = actions.filter(({ preventive, curativeAfter }) =>
    contingency === null ? preventive : curativeAfter === 'any' || curativeAfter.includes(contingency),
  );
  const earlier = (branch) =>
    preventive.flatMap((one) => one.settings).find((one) => one.kind === 'tap' && one.branch === branch)?.tap ?? 0;
  const options = [...groupBy(available, (action) => action.group ?? action).values()].map((members) => {
    const applied = (tap) =>
      members.map((action) => ({
        ...{ action, contingency },
        settings: [...action.switching, ...action.psts.map(({ branch }) => ({ kind: 'tap', branch, tap }))],
      }));
    const [pst] = members[0].psts;
    const isAllowed = (tap) =>
      tap >= pst.min && tap <= pst.max && (!pst.change || Math.abs(tap - earlier(pst.branch)) <= 1);
    return [[], ...(pst ? TAPS.filter(isAllowed).map(applied) : [applied()])];
  });
  return product(options).filter((applied) => {
    const targets = applied.flatMap((one) => one.settings).map(({ kind, branch }) => `${kind} ${branch}`);
    return (
      new Set(targets).size === targets.length &&
      (contingency === null || applied.length <= (settings.maxCurative ?? 9))
    );
  });
}

function splits({ network, cnecs }, applied) {
  return cnecs.concat({}).some(({ contingency, instant }) => {
    const connected = (actions) => {
      const set = withSettings(
        network,
        actions.flatMap(({ settings }) => settings),
      );
      const nodes = set.nodes.map((node) => ({ ...node, kind: 'slack' }));
      return solvedIslands(withOpenBranches({ ...set, nodes }, contingency?.branches ?? []))[0].nodes;
    };
    const stages = [[null], ...(instant === 'curative' ? [[null, contingency.id]] : [])];
    return stages.some((own) => {
      const nodes = connected(applied.filter((one) => own.includes(one.contingency)));
      return connected([]).some((node) => !nodes.includes(node));
    });
  });
}

/** By fresh load flows. */
function scoreOf({ nraoCase, settings }, initial, applied) {
  if (splits(nraoCase, applied)) return -Infinity;
  const after = parametersAfterActions(nraoCase, initial, applied);
  const keepsLimits = nraoCase.cnecs.every(({ isMnec, fmax, loopFlowLimit }, row) => {
    const leastAllowed = isMnec ? Math.min(0, fmax - initial.fref[row] - settings.mnecAllowance) : -Infinity;
    const mostLoopFlow = Math.max(loopFlowLimit ?? Infinity, Math.abs(initial.fall[row])) + settings.loopFlowTolerance;
    return fmax - after.fref[row] >= leastAllowed - 1e-4 && Math.abs(after.fall[row]) <= mostLoopFlow + 1e-4;
  });
  const cost = Math.max(settings.minImpact, 0.001) * applied.length;
  return keepsLimits ? leastMargin(nraoCase.cnecs, after, settings.objective).value - cost : -Infinity;
}

function allChoices(problem) {
  return choicesAt(problem, null).flatMap((preventive) =>
    product([[preventive], ...['0', '1'].map((contingency) => choicesAt(problem, contingency, preventive))]),
  );
}

test('the optimum is that of brute force', () => {
  let improved = 0;
  fc.assert(
    fc.property(
      problems.filter((problem) => allChoices(problem).length <= 1500),
      (problem) => {
        const { nraoCase, actions, settings } = problem;
        const initial = calculateFlowBasedParameters(nraoCase, nraoCase.model);
        const best = Math.max(...allChoices(problem).map((applied) => scoreOf(problem, initial, applied)));
        const { applied, isOptimal } = optimiseRemedialActions(nraoCase, actions, settings);
        improved += Number(applied.length > 0);
        expect(isOptimal).toBe(true);
        expect(Math.abs(scoreOf(problem, initial, applied) - best)).toBeLessThan(5e-4 + 1e-4 * Math.abs(best));
      },
    ),
  );
  expect(improved).toBeGreaterThan(10);
});

test('the order of the actions changes nothing, and a greedy search is never better', () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const { nraoCase, actions, settings } = problem;
      const initial = calculateFlowBasedParameters(nraoCase, nraoCase.model);
      const { applied } = optimiseRemedialActions(nraoCase, actions, settings);
      expect(optimiseRemedialActions(nraoCase, actions.toReversed(), settings).applied).toEqual(applied);
      const greedy = optimiseRemedialActions(nraoCase, actions, { ...settings, search: 'greedy' });
      expect(greedy.isOptimal).toBe(false);
      expect(scoreOf(problem, initial, greedy.applied)).toBeLessThan(scoreOf(problem, initial, applied) + 0.01);
    }),
  );
});

test('a search that runs out of budget says so, and keeps every limit', () => {
  fc.assert(
    fc.property(problems, (problem) => {
      const { nraoCase, actions, settings } = problem;
      const initial = calculateFlowBasedParameters(nraoCase, nraoCase.model);
      const { applied, isOptimal } = optimiseRemedialActions(nraoCase, actions, { ...settings, budget: 1e-6 });
      expect(isOptimal).toBe(false);
      expect(scoreOf(problem, initial, applied)).toBeGreaterThanOrEqual(scoreOf(problem, initial, []) - 1e-4);
    }),
  );
});
