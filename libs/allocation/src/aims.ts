import { joined, PRODUCTS } from '@tieline/market';
import type { Term, Variable } from '@tieline/numerics';
import type { AllocationModel } from './model/allocation-model';

/** What a clearing minimises, in this order. */
export interface Aims {
  /** What only a lack of reserves justifies. Each list's sum is an aim. */
  readonly lastResorts: readonly (readonly Variable[])[];
  /** Minus the welfare per hour. */
  readonly cost: readonly Term[];
  readonly tieBreakers: readonly (readonly Term[])[];
}

export function sumOfVariables(variables: readonly Variable[]): Term[] {
  return variables.map((variable) => [variable, 1]);
}

/** The least shortage, then the least rise of the limit (HCZCA methodology, Art. 17(1)(b)), then the most welfare. */
export function allocationAims(models: readonly AllocationModel[]): Aims {
  const shortages = models.flatMap(({ balances, setShortages }) => [
    ...balances.flatMap((balance) => balance.shortages),
    ...setShortages.map(({ variable }) => variable),
  ]);
  const rises = models.flatMap(({ network }) => network.rises);
  const risesOf = (isFlowBased: boolean) =>
    rises.filter(({ border }) => (border === null) === isFlowBased).map(({ variable }) => variable);
  const toEnergy = sumOfVariables(models.flatMap(({ use }) => use.allocated)); // Art. 13(5), 21(5)
  const toBetterProduct = models
    .flatMap(({ use }) => [...use.byProduct])
    .flatMap(([product, variables]) => variables.map((variable): Term => [variable, PRODUCTS.indexOf(product)])); // Art. 6(5)
  const toOwnProduct = sumOfVariables(models.flatMap(({ substitution }) => substitution.variables)); // Art. 6(2)
  const volumes = joined(
    models.flatMap(({ procurement: { reserves, accepted } }) => [
      ...reserves.flatMap(({ exchanged, shared }) => [exchanged, shared]),
      accepted,
    ]),
  );
  const excess = sumOfVariables(models.flatMap(({ excesses }) => excesses));
  return {
    lastResorts: [shortages, risesOf(true), risesOf(false)].filter(({ length }) => length > 0),
    cost: joined(models.map(({ cost }) => cost)),
    tieBreakers: [excess, toEnergy, toBetterProduct, toOwnProduct, sumOfVariables(volumes)].filter(
      ({ length }) => length > 0,
    ),
  };
}
