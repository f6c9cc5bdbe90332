import { PRODUCTS } from '@tieline/market';
import { holdOptimum } from '@tieline/numerics';
import type { Programme, Solution, Term, Variable } from '@tieline/numerics';
import type { AllocationModel } from './model/allocation-model';

const sum = (variables: readonly Variable[]) => variables.map((variable): Term => [variable, 1]);

/** What only a lack of reserves justifies: first the shortage, then the rise of the limit (HCZCA methodology, Art. 17(1)(b)). */
export function lastResorts({ balances, network }: AllocationModel): Variable[][] {
  return [balances.flatMap(({ shortages }) => shortages), network.rises.map(({ variable }) => variable)];
}

/** Among equal welfare, in this order. */
function tieBreakers({ use, procurement }: AllocationModel): Term[][] {
  const toEnergy = sum(use.allocated); // Art. 13(5), 21(5)
  const toBetterProduct = [...use.byProduct].flatMap(([product, variables]) =>
    variables.map((variable): Term => [variable, PRODUCTS.indexOf(product)]),
  ); // Art. 6(5)
  const crossing = procurement.reserves.flatMap(({ exchanged, shared }) => [...exchanged, ...shared]);
  return [toEnergy, toBetterProduct, sum([...crossing, ...procurement.accepted])];
}

/** Each aim is solved among the optima of those before it. */
function inOrder(programme: Programme, aims: readonly (readonly Term[])[]): Solution | undefined {
  let best: Solution | undefined;
  for (const aim of aims) {
    const outcome = best ? programme.optimum(aim) : programme.minimise(aim);
    if (typeof outcome === 'string') return undefined;
    holdOptimum(programme, (best = outcome));
  }
  return best;
}

/** The least shortage, then the least rise, then the most welfare, then the ties. Undefined if there is no solution. */
export function solveAims(programme: Programme, model: AllocationModel): Solution | undefined {
  const resorts = lastResorts(model);
  const aims = [model.cost, ...tieBreakers(model)];
  const ordinary = programme.temporarily(() => {
    for (const variable of resorts.flat()) programme.fix(variable, 0);
    return inOrder(programme, aims);
  });
  return ordinary ?? programme.temporarily(() => inOrder(programme, [...resorts.map(sum), ...aims]));
}
