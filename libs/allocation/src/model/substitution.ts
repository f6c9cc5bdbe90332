import type { Programme, Term, Variable } from '@tieline/numerics';
import type { Market, Reserve } from '../market';

export interface Substitution {
  /** For each demand that names a substitute, the MW that the better product covers. */
  readonly variables: readonly Variable[];
  /** What that adds to a zone's balance of one reserve. */
  termsIn(reserve: Reserve, zone: number): Term[];
}

/** HCZCA methodology, Art. 6(3): what covers the lower product is no longer there for the better one. */
export function addSubstitution(programme: Programme, { demand }: Market): Substitution {
  const linked = demand
    .filter(({ substitute }) => substitute !== null)
    .map((entry) => ({ ...entry, variable: programme.addVariable({ upper: entry.mw }) }));
  return {
    variables: linked.map(({ variable }) => variable),
    termsIn: ({ product, direction }, zone) =>
      linked
        .filter((entry) => entry.zone === zone && entry.direction === direction)
        .map((entry) => [entry.variable, Number(entry.product === product) - Number(entry.substitute === product)]),
  };
}
