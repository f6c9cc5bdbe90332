import { InputError } from '@tieline/market';
import type { Place } from '@tieline/market';
import { z } from 'zod';
import { parseJson } from '../json';
import type { SourceFile } from '../text';
import type { Crac, CracCnec, CracContingency, CracLimit } from './crac';
import { actionsOf, jsonActions } from './json-actions';

const perSide = z.array(z.union([z.number(), z.literal('NaN')]).nullable()).nullish();

const threshold = z.object({
  unit: z.enum(['megawatt', 'ampere', 'percent_imax']),
  min: z.number().nullish(),
  max: z.number().nullish(),
  rule: z.string().nullish(),
  side: z.union([z.string(), z.number()]).nullish(),
});

const flowCnec = z.object({
  id: z.string(),
  name: z.string().nullish(),
  networkElementId: z.string(),
  operator: z.string().nullish(),
  instant: z.string(),
  contingencyId: z.string().nullish(),
  optimized: z.boolean().default(false),
  monitored: z.boolean().default(false),
  frm: z.number().min(0).nullish(),
  reliabilityMargin: z.number().min(0).nullish(),
  iMax: perSide,
  nominalV: perSide,
  thresholds: z.array(threshold).min(1),
});

const schema = jsonActions.extend({
  contingencies: z
    .array(z.object({ id: z.string(), name: z.string().nullish(), networkElementsIds: z.array(z.string()) }))
    .default([]),
  flowCnecs: z.array(flowCnec),
});

type FlowCnec = z.output<typeof flowCnec>;

const SECOND_SIDE = ['onRightSide', 'onNonRegulatedSide', 'right', '2'];

function limitsOf({ thresholds, iMax, nominalV }: FlowCnec): CracLimit[] {
  return thresholds.flatMap(({ unit, min, max, rule, side }) => {
    const onSide = (values: FlowCnec['iMax']) => {
      const value = values?.at(SECOND_SIDE.includes(String(side ?? rule)) ? -1 : 0);
      return typeof value === 'number' ? value : undefined;
    };
    const amperes = unit === 'percent_imax' ? onSide(iMax) : 1;
    const limit = (sign: 1 | -1, bound: number): CracLimit => ({
      sign,
      value: sign * bound * (amperes ?? 1),
      unit: unit === 'megawatt' ? 'MW' : amperes === undefined ? 'factor' : 'A',
      kv: onSide(nominalV),
    });
    return [...(typeof max === 'number' ? [limit(1, max)] : []), ...(typeof min === 'number' ? [limit(-1, min)] : [])];
  });
}

function cnecOf(cnec: FlowCnec, contingencies: ReadonlyMap<string, CracContingency>, at: Place): CracCnec {
  const { id, contingencyId, instant } = cnec;
  const contingency = contingencyId ? contingencies.get(contingencyId) : undefined;
  if (contingencyId && !contingency)
    throw new InputError(`the CNEC "${id}" names "${contingencyId}", which is no contingency`, at);
  return {
    id,
    at,
    branch: { id: cnec.networkElementId },
    contingency,
    instant: !contingency ? 'preventive' : instant.toLowerCase().startsWith('curative') ? 'curative' : 'outage',
    optimised: cnec.optimized,
    monitored: cnec.monitored,
    limits: limitsOf(cnec),
    frm: cnec.frm ?? cnec.reliabilityMargin ?? 0,
    tso: cnec.operator ?? undefined,
    name: cnec.name ?? undefined,
    adjustments: [],
  };
}

/** Reads OpenRAO's JSON CRAC, versions 1 and 2. */
export function readJsonCrac(source: SourceFile): Crac {
  const file = source.name;
  const result = schema.safeParse(parseJson(source));
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    throw new InputError(`${z.core.toDotPath(path) || 'the document'}: ${message}`, { file });
  }
  const crac = result.data;
  const contingencies = new Map(
    crac.contingencies.map(({ id, name, networkElementsIds }): [string, CracContingency] => {
      const branches = networkElementsIds.map((element) => ({ id: element }));
      return [id, { id, name: name ?? undefined, branches, busbars: [], converters: [] }];
    }),
  );
  return {
    cnecs: crac.flowCnecs.map((cnec, index) => cnecOf(cnec, contingencies, { file, row: index + 1 })),
    actions: actionsOf(crac, file),
  };
}
