import { apportioned, centsOf, groupBy, sumOf } from '@tieline/market';
import { byTso } from './amounts';
import type { ZoneTso } from './amounts';

/** Far below a cent: what sums of floating-point numbers leave of zero. */
const NOISE_EUR = 1e-6;

export interface BorderIncome {
  readonly from: string;
  readonly to: string;
  readonly actual: number;
  readonly foregone: number;
}

/** HCZCA methodology, Art. 24(2), over one month and all borders, in cents. */
export function compareIncome(borders: readonly BorderIncome[]) {
  const actual = centsOf(sumOf(borders, (border) => border.actual));
  const foregone = centsOf(sumOf(borders, (border) => border.foregone));
  return { actual, foregone, deficit: Math.max(0, foregone - actual) };
}

/** Each side bears half of a border's gain or loss. Zones that gain on the whole are dropped. */
function lossesOfZones(borders: readonly BorderIncome[]) {
  const halves = borders.flatMap(({ from, to, actual, foregone }) =>
    [from, to].map((zone) => ({ zone, eur: (foregone - actual) / 2 })),
  );
  return [...groupBy(halves, ({ zone }) => zone)]
    .map(([zone, own]) => ({ zone, eur: sumOf(own, ({ eur }) => eur) }))
    .filter(({ eur }) => eur > NOISE_EUR);
}

/** Art. 24(3), in cents by TSO. Undefined where there is a deficit and no key to share it by. */
export function compensate(borders: readonly BorderIncome[], tsos: readonly ZoneTso[], savings: readonly number[]) {
  const { deficit } = compareIncome(borders);
  const losses = lossesOfZones(borders);
  if (deficit === 0) return { pays: tsos.map(() => 0), receives: tsos.map(() => 0) };
  const positive = savings.map((eur) => (eur > NOISE_EUR ? eur : 0));
  if (losses.length === 0 || !positive.some((eur) => eur > 0)) return undefined;
  return { pays: apportioned(deficit, positive), receives: apportioned(deficit, byTso(tsos, losses)) };
}
