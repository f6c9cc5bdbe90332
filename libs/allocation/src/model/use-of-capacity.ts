import { reverseOf, unique } from '@tieline/market';
import type { Product, Region } from '@tieline/market';
import type { Programme, Term, Variable } from '@tieline/numerics';
import type { ProductAllocations, Reserve } from '../market';
import type { ReserveModel } from './procurement';

export interface UseOfCapacity {
  /** For each product and border, the MW allocated. */
  readonly byProduct: ReadonlyMap<Product, readonly Variable[]>;
  /** For each border, the sum over the products. */
  readonly allocated: readonly Variable[];
}

/** Upward reserve in A for B needs A->B, and downward reserve needs B->A. The same turn leads back from the capacity. */
export function borderUsedBy({ direction }: Reserve, border: number): number {
  return direction === 'up' ? border : reverseOf(border);
}

/** Minus the need on a border: exchanges of one product and direction net, and sharing adds (HCZCA methodology, Art. 4(7)). */
function lessNeed(reserve: ReserveModel, border: number): Term[] {
  const service = borderUsedBy(reserve, border);
  return [
    [reserve.exchanged[service], -1],
    [reserve.exchanged[reverseOf(service)], 1],
    [reserve.shared[service], -1],
  ];
}

/** A product's two directions share one allocation, unless the derogation applies (Art. 4(8)). Products add up (Art. 4(6)). */
export function addUseOfCapacity(
  programme: Programme,
  region: Region,
  reserves: readonly ReserveModel[],
  { commonAllocation, held }: { commonAllocation: boolean; held?: ProductAllocations },
): UseOfCapacity {
  const covering = (needs: readonly Term[][]) => {
    const variable = programme.addVariable();
    for (const need of needs) programme.addConstraint([[variable, 1], ...need], { lower: 0 });
    return variable;
  };
  const sumOf = (parts: readonly Variable[]) => {
    const variable = programme.addVariable();
    programme.addEquation([[variable, -1], ...parts.map((part): Term => [part, 1])]);
    return variable;
  };
  const allocationsOf = (product: Product) =>
    region.borders.map((_, border) => {
      const needs = reserves
        .filter((reserve) => reserve.product === product)
        .map((reserve) => lessNeed(reserve, border));
      const variable =
        commonAllocation || needs.length === 0 ? covering(needs) : sumOf(needs.map((need) => covering([need])));
      if (held) programme.fix(variable, held.get(product)?.[border] ?? 0);
      return variable;
    });
  const byProduct = new Map(
    unique([...reserves.map(({ product }) => product), ...(held?.keys() ?? [])]).map((product) => [
      product,
      allocationsOf(product),
    ]),
  );
  const allocated = region.borders.map((_, border) =>
    sumOf([...byProduct.values()].map((variables) => variables[border])),
  );
  return { byProduct, allocated };
}
