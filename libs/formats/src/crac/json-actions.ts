import { z } from 'zod';
import type { CracAction, CracTapRange, TapBounds } from './crac';

const list = <Item extends z.ZodType>(item: Item) => z.array(item).default([]);

const usageRules = list(
  z.object({ instant: z.string(), usageMethod: z.string().default('available'), contingencyId: z.string().nullish() }),
);

/** Versions 1 and 2 have their own names for the same lists. Any other list is kept, to see that it is empty. */
const action = z.looseObject({
  id: z.string(),
  operator: z.string().nullish(),
  freeToUseUsageRules: usageRules,
  onInstantUsageRules: usageRules,
  onStateUsageRules: usageRules,
  onContingencyStateUsageRules: usageRules,
});

const switching = list(z.object({ networkElementId: z.string(), actionType: z.enum(['open', 'close']) }));

const pstRangeAction = action.extend({
  networkElementId: z.string(),
  groupId: z.string().nullish(),
  ranges: list(
    z.object({
      min: z.int().nullish(),
      max: z.int().nullish(),
      rangeType: z.enum(['absolute', 'relativeToInitialNetwork', 'relativeToPreviousInstant']).default('absolute'),
    }),
  ),
});

const networkAction = action.extend({
  topologicalActions: switching,
  terminalsConnectionActions: switching,
  switchActions: switching,
  pstSetpoints: list(z.object({ networkElementId: z.string(), setpoint: z.int() })),
  phaseTapChangerTapPositionActions: list(z.object({ networkElementId: z.string(), tapPosition: z.int() })),
});

export const jsonActions = z.object({
  pstRangeActions: list(pstRangeAction),
  networkActions: list(networkAction),
  hvdcRangeActions: list(action),
  injectionRangeActions: list(action),
});

/** `known` has the lists that are understood. Applying the rest of an action without another would misstate it. */
function commonOf(
  entry: z.output<typeof action>,
  known: z.ZodObject,
  file: string,
): Omit<CracAction, 'switching' | 'psts'> {
  const rules = [
    ...entry.freeToUseUsageRules,
    ...entry.onInstantUsageRules,
    ...entry.onStateUsageRules,
    ...entry.onContingencyStateUsageRules,
  ].filter(({ usageMethod }) => usageMethod !== 'unavailable');
  const curative = rules.filter(({ instant }) => instant.toLowerCase().startsWith('curative'));
  const preventive = rules.some(({ instant }) => instant.toLowerCase() === 'preventive');
  const others = Object.entries(entry).filter(
    ([key, value]) => !(key in known.shape) && Array.isArray(value) && value.length > 0,
  );
  return {
    id: entry.id,
    at: { file },
    tso: entry.operator ?? undefined,
    preventive,
    curativeAfter: curative.some(({ contingencyId }) => !contingencyId)
      ? 'any'
      : curative.flatMap(({ contingencyId }) => contingencyId ?? []),
    unsupported:
      others.at(0)?.[0] ?? (rules.length > 0 && !preventive && curative.length === 0 ? 'an automaton' : undefined),
  };
}

function tapRangeOf({ networkElementId, ranges }: z.output<typeof pstRangeAction>): CracTapRange {
  const ofType = (type: string) =>
    ranges
      .filter(({ rangeType }) => rangeType === type)
      .map(({ min, max }): TapBounds => [min ?? -Infinity, max ?? Infinity]);
  return {
    branch: { id: networkElementId },
    absolute: ofType('absolute'),
    fromInitial: ofType('relativeToInitialNetwork'),
    fromPrevious: ofType('relativeToPreviousInstant'),
  };
}

function setPoint(id: string, tap: number): CracTapRange {
  return { branch: { id }, absolute: [[tap, tap]], fromInitial: [], fromPrevious: [] };
}

export function actionsOf(crac: z.output<typeof jsonActions>, file: string): CracAction[] {
  return [
    ...crac.pstRangeActions.map((entry) => ({
      ...commonOf(entry, pstRangeAction, file),
      switching: [],
      psts: [tapRangeOf(entry)],
      group: entry.groupId ?? undefined,
    })),
    ...crac.networkActions.map((entry) => ({
      ...commonOf(entry, networkAction, file),
      switching: [...entry.topologicalActions, ...entry.terminalsConnectionActions, ...entry.switchActions].map(
        ({ networkElementId, actionType }) => ({ branch: { id: networkElementId }, closed: actionType === 'close' }),
      ),
      psts: [
        ...entry.pstSetpoints.map(({ networkElementId, setpoint }) => setPoint(networkElementId, setpoint)),
        ...entry.phaseTapChangerTapPositionActions.map((one) => setPoint(one.networkElementId, one.tapPosition)),
      ],
    })),
    ...[...crac.hvdcRangeActions, ...crac.injectionRangeActions].map((entry) => ({
      ...commonOf(entry, action, file),
      switching: [],
      psts: [],
      unsupported: 'an HVDC or injection set-point',
    })),
  ];
}
