import { createContext, useContext } from 'react';
import { Link } from 'wouter';
import { useHref } from '../shell/address';
import { Badge } from '../ui/layout';
import { describeLimit, isBorder } from './shapes';

/** The domain that is shown, as the page Constraints names it. */
export const ShownBasis = createContext('final');

/** The address of a constraint's row in that domain. */
export function useConstraintHref(): (id: string) => string {
  const [hrefOf, basis] = [useHref(), useContext(ShownBasis)];
  return (id) => hrefOf('/constraints', { basis, id });
}

/** A constraint with a link to its row, or a border. */
export function Limit({ id }: { readonly id: string }) {
  const hrefOf = useConstraintHref();
  if (isBorder(id)) return <span className="limit">{describeLimit(id)}</span>;
  return (
    <span className="limit">
      <Link href={hrefOf(id)}>{id}</Link> {id.startsWith('withheld-') && <Badge>Name withheld</Badge>}
    </span>
  );
}

export function Limits({ ids }: { readonly ids: readonly string[] }) {
  return ids.map((id) => <Limit key={id} id={id} />);
}
