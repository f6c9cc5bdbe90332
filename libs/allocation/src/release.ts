import { PLATFORMS } from '@tieline/market';
import { denoised } from './market';

export type Platform = (typeof PLATFORMS)[number];

export interface Release {
  readonly product: Platform;
  readonly allocatedMw: number;
  readonly receivedMw: number;
  readonly usedMw: number;
  readonly usedReceivedMw: number;
  readonly releasedMw: number;
  readonly ordinaryMw: number;
}

/**
 * One direction of one border. Each platform uses its own allocation first, then what slower ones left, and passes the
 * rest on (HCZCA methodology, Art. 7).
 */
export function release(
  allocatedTo: (platform: Platform) => number,
  activatedBy: (platform: Platform) => number,
): Release[] {
  const rows: Release[] = [];
  for (const product of PLATFORMS) {
    const [allocatedMw, activatedMw] = [allocatedTo(product), activatedBy(product)];
    const receivedMw = rows.at(-1)?.releasedMw ?? 0;
    const usedMw = Math.min(activatedMw, allocatedMw);
    const usedReceivedMw = denoised(Math.min(activatedMw - usedMw, receivedMw));
    const releasedMw = denoised(allocatedMw + receivedMw - usedMw - usedReceivedMw);
    const ordinaryMw = denoised(activatedMw - usedMw - usedReceivedMw);
    rows.push({ product, allocatedMw, receivedMw, usedMw, usedReceivedMw, releasedMw, ordinaryMw });
  }
  return rows.filter(({ allocatedMw, receivedMw, ordinaryMw }) => allocatedMw + receivedMw + ordinaryMw > 0);
}
