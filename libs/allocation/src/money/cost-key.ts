import { apportioned, groupBy, InputError, sumOf } from '@tieline/market';

export interface CostBearer {
  readonly country: string;
  readonly consumption: number;
}

/** HCZCA methodology, Art. 28(5), (6) and (9), in cents. One rounding keeps each share within a cent of the exact one. */
export function shareByKey(cents: number, tsos: readonly CostBearer[]): number[] {
  const consumptionOf = (own: readonly CostBearer[]) => sumOf(own, ({ consumption }) => consumption);
  const [countries, total] = [groupBy(tsos, ({ country }) => country), consumptionOf(tsos)];
  if (total === 0) throw new InputError('costs are shared by consumption, and the TSOs that share them have none');
  const weights = tsos.map(({ country, consumption }) => {
    const own = countries.get(country) ?? [];
    const part = consumptionOf(own) > 0 ? consumption / consumptionOf(own) : 1 / own.length;
    return part / countries.size + (5 * consumption) / total + 2 / tsos.length;
  });
  return apportioned(cents, weights);
}

/** Art. 28(10) and (11): the share with those that join, less the share that was paid without them. */
export function redistribute(cents: number, tsos: readonly (CostBearer & { readonly joins: boolean })[]): number[] {
  const earlier = tsos.filter(({ joins }) => !joins);
  if (earlier.length === 0) throw new InputError('every TSO joins, so none can have paid the historical costs');
  const paid = shareByKey(cents, earlier);
  return shareByKey(cents, tsos).map((share, at) => share - (tsos[at].joins ? 0 : paid[earlier.indexOf(tsos[at])]));
}
