import type { Highs } from 'highs';

/** HiGHS, compiled and ready. It is passed to whatever optimises, so that such code stays synchronous. */
export type Solver = Highs;

let loading: Promise<Solver> | undefined;

export function loadSolver(): Promise<Solver> {
  return (loading ??= import('highs').then(({ default: load }) => load()));
}
