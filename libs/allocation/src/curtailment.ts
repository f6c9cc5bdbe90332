import { apportioned, centsOf, sumOf } from '@tieline/market';
import { denoised, NEGLIGIBLE } from './market';

/** Every use of a border loses the same share (HCZCA methodology, Art. 22(2)). Undefined if they hold less than `mw`. */
export function cutInProportion<Use extends { readonly beforeMw: number }>(
  uses: readonly Use[],
  mw: number,
): (Use & { cutMw: number; afterMw: number })[] | undefined {
  const total = sumOf(uses, ({ beforeMw }) => beforeMw);
  if (mw > total + NEGLIGIBLE) return undefined;
  const share = total > 0 ? Math.min(1, mw / total) : 0;
  return uses.map((use) => ({
    ...use,
    cutMw: denoised(use.beforeMw * share),
    afterMw: denoised(use.beforeMw * (1 - share)),
  }));
}

/**
 * The EUR that each curtailment causes. An MTU's cost is shared by the MW that its curtailments take from balancing.
 * An MTU without any has a cost only through a block, which falls to those of all the MTUs.
 */
export function costsByCurtailment<Cut extends { readonly balancingCutMw: number }>(
  mtus: readonly { readonly cost: number; readonly cuts: readonly Cut[] }[],
): Map<Cut, number> {
  const causing = mtus.map(({ cuts }) => cuts.filter(({ balancingCutMw }) => balancingCutMw > 0));
  const cents = new Map<Cut, number>();
  mtus.forEach(({ cost }, at) => {
    const causes = causing[at].length > 0 ? causing[at] : causing.flat();
    const weights = causes.map(({ balancingCutMw }) => balancingCutMw);
    const shares = apportioned(centsOf(cost), weights);
    causes.forEach((cut, place) => cents.set(cut, (cents.get(cut) ?? 0) + shares[place]));
  });
  return new Map([...cents].map(([cut, own]) => [cut, own / 100]));
}
