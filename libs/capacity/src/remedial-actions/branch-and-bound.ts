import { range } from '@tieline/market';
import type { TapProgramme } from './tap-programme';
import { tightened } from './tap-variables';
import type { TapBox } from './tap-variables';

const ON_TAP_DEGREES = 1e-7;

export interface TapVisitor {
  /** The objective to beat. It rises as taps are found. */
  floor(): number;
  /** Asked before each box. False ends the search. */
  goesOn(): boolean;
  /** These taps are the best of their box. */
  found(taps: readonly number[]): void;
}

/** The tap nearest to an angle, and the tap after which the range must be cut to exclude that angle. */
function roundAngle(programme: TapProgramme, { lowest, highest }: TapBox, variable: number, angle: number) {
  const missAt = (tap: number) => programme.angleAt(variable, tap) - angle;
  let tap = lowest[variable];
  while (tap < highest[variable] && Math.abs(missAt(tap + 1)) < Math.abs(missAt(tap))) tap++;
  const liesAbove = tap < highest[variable] && (tap === lowest[variable] || missAt(tap) * missAt(tap + 1) <= 0);
  const miss = lowest[variable] < highest[variable] ? Math.abs(missAt(tap)) : 0;
  return { variable, tap, miss, cut: liesAbove ? tap : tap - 1 };
}

/** Searches the integer taps depth first, and the half with the nearest tap first. */
export function branchAndBound(programme: TapProgramme, visitor: TapVisitor, given: TapBox = programme.taps): void {
  const { links } = programme.taps;
  const box = tightened(given, links);
  if (!box || !visitor.goesOn()) return;
  const { bound, angles } = programme.relax(box, visitor.floor());
  if (bound <= visitor.floor()) return;

  const rounded = range(box.lowest.length).map((variable) => roundAngle(programme, box, variable, angles[variable]));
  const broken = links.find(({ first, second, min, max }) => {
    const difference = rounded[second].tap - rounded[first].tap;
    return difference < min || difference > max;
  });
  const offTap = rounded.filter(({ miss }) => miss > ON_TAP_DEGREES).sort((a, b) => b.miss - a.miss);
  // A tightened box in which either tap of a link is fixed keeps that link, so the first one can be cut.
  const chosen = offTap.at(0) ?? (broken && rounded[broken.first]);
  if (!chosen) return visitor.found(rounded.map(({ tap }) => tap));

  const { variable, tap, cut } = chosen;
  const halves = [
    { ...box, highest: box.highest.with(variable, cut) },
    { ...box, lowest: box.lowest.with(variable, cut + 1) },
  ];
  for (const half of tap <= cut ? halves : halves.reverse()) branchAndBound(programme, visitor, half);
}
