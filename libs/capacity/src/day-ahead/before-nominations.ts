import type { BorderValues, Region } from '@tieline/market';
import type { Cnec } from '../cnec';
import { largestFlows } from '../domain/domain';
import { externalRow, withExternalRows } from '../external-constraints';
import type { ExternalConstraint } from '../external-constraints';
import type { FlowBasedParameters } from '../flow-based-calculation';
import { ltaMarginOf } from './lta-inclusion';
import type { LtaInclusion } from './lta-inclusion';
import { minimumRamAdjustment } from './minimum-ram';
import { capAdjustments } from './validation';
import type { Adjustments } from './validation';

/** The way from Fmax to the RAM of one CNEC or external constraint, in MW. */
export interface RamBreakdown extends Adjustments {
  readonly id: string;
  /** It limits the market. */
  readonly cnec: boolean;
  readonly maxZ2zPtdf: number;
  readonly fmax: number;
  readonly frm: number;
  readonly frefInit: number;
  readonly fnrao: number;
  readonly fref: number;
  readonly fcore: number;
  readonly fall: number;
  readonly fuaf: number;
  readonly amr: number;
  readonly ltaMargin: number;
  readonly ram: number;
}

/** The flow-based parameters before long-term nominations (Core day-ahead methodology, Art. 21(1)). */
export interface ParametersBeforeNominations {
  readonly region: Region;
  readonly ptdf: Float64Array;
  readonly rows: readonly RamBreakdown[];
  readonly lta: BorderValues;
}

export interface DayAheadInputs {
  readonly cnecs: readonly Cnec[];
  readonly parameters: FlowBasedParameters;
  readonly externalConstraints: readonly ExternalConstraint[];
  readonly lta: BorderValues;
  readonly ltaInclusion: LtaInclusion;
  /** What validation asks for, by constraint. */
  readonly adjustments: ReadonlyMap<string, Adjustments>;
}

type BeforeLta = Omit<RamBreakdown, 'ltaMargin' | 'cva' | 'iva' | 'ram'>;

function cnecRows({ cnecs, parameters }: DayAheadInputs): BeforeLta[] {
  return cnecs.map(({ id, fmax, frm, minRamFactor }, row) => {
    const maxZ2zPtdf = parameters.maxZ2zPtdf[row];
    const cnec = parameters.isSelected[row];
    const [fref, fcore, fall] = [parameters.fref[row], parameters.fcore[row], parameters.fall[row]];
    const fuaf = fcore - fall;
    const amr = cnec ? minimumRamAdjustment({ fmax, frm, fcore, fuaf, minRamFactor }) : 0;
    const frefInit = parameters.frefInit[row];
    return { id, cnec, maxZ2zPtdf, fmax, frm, frefInit, fnrao: frefInit - fref, fref, fcore, fall, fuaf, amr };
  });
}

function externalRows({ externalConstraints, parameters: { region, positions } }: DayAheadInputs): BeforeLta[] {
  return externalConstraints.map((constraint) => {
    const row = externalRow(region, positions, constraint);
    return { ...row, fall: 0, fuaf: row.fcore, amr: 0 };
  });
}

/** Steps 3 and 5 to 8 of Art. 4(8): the final list of CNECs, minimum RAM, LTA inclusion and validation. */
export function parametersBeforeNominations(inputs: DayAheadInputs): ParametersBeforeNominations {
  const { parameters, externalConstraints, lta, ltaInclusion, adjustments } = inputs;
  const { region } = parameters;
  const ptdf = withExternalRows(region, parameters.ptdf, externalConstraints);
  const ltaFlows = ltaInclusion === 'margin' ? largestFlows({ region, ptdf }, lta) : undefined;
  const rows = [...cnecRows(inputs), ...externalRows(inputs)].map((row, place): RamBreakdown => {
    const ltaFlow = row.cnec ? ltaFlows?.[place] : undefined;
    const withoutLtaMargin = row.fmax - row.frm - row.fcore + row.amr;
    const ltaMargin = ltaFlow === undefined ? 0 : ltaMarginOf(withoutLtaMargin, ltaFlow);
    const beforeValidation = withoutLtaMargin + ltaMargin;
    const asked = adjustments.get(row.id) ?? { cva: 0, iva: 0 };
    const { cva, iva } = ltaFlow === undefined ? asked : capAdjustments(asked, beforeValidation - ltaFlow);
    return Object.assign(row, { ltaMargin, cva, iva, ram: beforeValidation - cva - iva });
  });
  return { region, ptdf, rows, lta };
}
