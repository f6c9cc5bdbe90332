import { Refusal } from '@tieline/platform';
import type { CalculationEntity, ServiceContext } from '@tieline/platform';
import type { CurveRequest, MtuValueCurves } from '@tieline/processes';
import { BoundedCache } from '../bounded-cache';
import type { Threads } from '../threads/threads';
import { runIdOf } from './calculations';
import { recipeOf } from './recipe';

/** Each is a few kilobytes. */
const KEPT_CURVES = 5000;
const MOST_UNDER_WAY = 4;
const MOST_SECONDS = 60;

/** Value curves, which anyone may ask for. They are calculated one at a time, and few may wait. */
export class Curves {
  private readonly kept = new BoundedCache<MtuValueCurves>(KEPT_CURVES);
  private underWay = 0;
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: ServiceContext,
    private readonly threads: Threads,
  ) {}

  /** The caller sees to it that the allocation is public. */
  of(allocation: CalculationEntity, { mtu, from, to, product }: CurveRequest): Promise<MtuValueCurves> {
    const request = { mtu, from, to, product };
    return this.kept.get(JSON.stringify([allocation.runId, request]), () => this.inTurn(allocation, request));
  }

  private async inTurn(allocation: CalculationEntity, request: CurveRequest): Promise<MtuValueCurves> {
    if (this.underWay >= MOST_UNDER_WAY)
      throw new Refusal('UNAVAILABLE', 'other value curves are being calculated; try again in a few seconds');
    this.underWay++;
    const curves = this.last.then(() => this.calculate(allocation, request)).finally(() => this.underWay--);
    this.last = curves.catch(() => undefined);
    return curves;
  }

  private async calculate(allocation: CalculationEntity, request: CurveRequest): Promise<MtuValueCurves> {
    const given = { recipe: await recipeOf(this.context, allocation), runId: runIdOf(allocation), request };
    const signal = AbortSignal.timeout(MOST_SECONDS * 1000);
    return this.threads.run('valueCurves', given, { signal }).catch((error: unknown) => {
      if (!signal.aborted) throw error;
      throw new Refusal('TOO_COMPLEX', `these value curves take more than ${MOST_SECONDS} seconds to calculate`);
    });
  }
}
