import { axesOf } from './balanced-space';
import type { FlowBasedDomain } from './domain';

/** PTDFs and margins that differ by less are the same but for rounding. */
const SAME_WITHIN = 1e-12;

/**
 * For a row, the first that is the same limit on balanced net positions, such as one end of an HVDC link for the other.
 * Undefined for a row that the balance meets by itself, such as JAO's equality constraints.
 */
export function firstTwinIn({ region, ptdf, ram }: FlowBasedDomain): (row: number) => number | undefined {
  const [axes, width] = [axesOf(region), region.hubs.length];
  const along = (row: number, [from, to]: readonly [number, number]) =>
    ptdf[row * width + from] - ptdf[row * width + to];
  const isSame = (a: number, b: number) => Math.abs(a - b) <= SAME_WITHIN;
  return (row) => {
    if (ram[row] >= 0 && axes.every((axis) => isSame(along(row, axis), 0))) return undefined;
    for (let other = 0; other < row; other++) {
      if (isSame(ram[other], ram[row]) && axes.every((axis) => isSame(along(other, axis), along(row, axis))))
        return other;
    }
    return row;
  };
}
