import { positivePtdfs } from '@tieline/capacity';
import type { BorderValues } from '@tieline/market';
import { dotAt } from '@tieline/numerics';
import { denoised, firstNtcBorder, NEGLIGIBLE } from './market';
import type { AllocationSettings, Market } from './market';
import type { AllocationModel } from './model/allocation-model';

/** How much of a border's capacity balancing takes. In a domain, that is of the fullest row which the border loads. */
export interface UseOfLimit {
  readonly percent: number;
  readonly defaultPercent: number;
  readonly limitPercent: number;
  readonly hasRoom: boolean;
}

/** One MTU of a solved model. */
export interface SolvedMtu {
  readonly market: Market;
  readonly model: AllocationModel;
  readonly settings: AllocationSettings;
  readonly values: Float64Array;
  readonly duals: Float64Array;
  readonly allocated: BorderValues;
  readonly limits: readonly UseOfLimit[];
}

function usesOfLimits(
  { capacity, held }: Market,
  { network }: AllocationModel,
  values: Float64Array,
  allocated: BorderValues,
) {
  const { flowBased, ntc = capacity.lta } = capacity;
  const width = firstNtcBorder(capacity);
  const ptdf = flowBased ? positivePtdfs(flowBased) : new Float64Array();
  const inDomain = allocated.slice(0, width);
  const reserved = flowBased?.ram.map((_, row) => dotAt(ptdf, row * width, inDomain)) ?? [];
  return Array.from(allocated, (mw, border): UseOfLimit => {
    const rise = network.rises.find((own) => own.border === (border < width ? null : border));
    const defaultPercent = rise?.limitPercent ?? 0;
    const limitPercent = denoised(defaultPercent + (rise ? values[rise.variable] * rise.percentPerUnit : 0));
    let [percent, hasRoom] = [0, !held];
    const count = (used: number, available: number) => {
      if (available > 0) percent = Math.max(percent, (100 * used) / available);
      hasRoom &&= used < (limitPercent / 100) * available - NEGLIGIBLE;
    };
    if (border >= width) count(mw, ntc?.[border] ?? 0);
    else flowBased?.ram.forEach((ram, row) => ptdf[row * width + border] > 0 && count(reserved[row], ram));
    return { percent: denoised(percent), defaultPercent, limitPercent, hasRoom };
  });
}

export function solvedMtu(parts: Omit<SolvedMtu, 'allocated' | 'limits'>): SolvedMtu {
  const { market, model, values } = parts;
  const allocated = Float64Array.from(model.use.allocated, (variable) => denoised(values[variable]));
  return { ...parts, allocated, limits: usesOfLimits(market, model, values, allocated) };
}
