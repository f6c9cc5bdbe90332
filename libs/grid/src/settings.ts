import type { Branch, Network } from './network';

/** What an operator can do to a branch (Core day-ahead methodology, Art. 10(7)). */
export type Setting =
  | { readonly kind: 'switch'; readonly branch: number; readonly closed: boolean }
  | { readonly kind: 'tap'; readonly branch: number; readonly tap: number }
  | BusbarMove;

export interface BusbarMove {
  readonly kind: 'move';
  readonly branch: number;
  readonly end: 'from' | 'to';
  readonly node: number;
}

export function atTap(branch: Branch, tap: number): Branch {
  const { phaseTaps } = branch;
  const step = phaseTaps?.steps[tap - phaseTaps.lowest];
  if (!phaseTaps || !step) throw new Error(`${branch.id} has no tap ${tap}`);
  return { ...branch, ...step, phaseTaps: { ...phaseTaps, current: tap } };
}

/** A later setting overrides an earlier one of its kind, so a second move starts from the grid's own ends. */
export function withSettings(network: Network, settings: readonly Setting[]): Network {
  const branches = [...network.branches];
  for (const setting of settings) {
    const [branch, { from, to }] = [branches[setting.branch], network.branches[setting.branch]];
    if (setting.kind === 'tap') branches[setting.branch] = atTap(branch, setting.tap);
    else if (setting.kind === 'switch') branches[setting.branch] = { ...branch, closed: setting.closed };
    else branches[setting.branch] = { ...branch, from, to, [setting.end]: setting.node };
  }
  return { ...network, branches };
}
