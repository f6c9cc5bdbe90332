import { InputError, sumOf, unique } from '@tieline/market';
import type { ForecastMethod } from '@tieline/market';
import type { DayType } from './calendar';
import { meanVolumes, NO_CURVES, shifted } from './curves';
import type { Curves, Shift } from './curves';
import { expectedPrices } from './expected-prices';

/** An earlier day, at the time of the MTU that is forecast. */
export interface EarlierDay {
  readonly day: string;
  /** 1 for the day before. */
  readonly age: number;
  readonly curves: ReadonlyMap<string, Curves>;
  readonly typeIn: (zone: string) => DayType;
  readonly shiftIn: (zone: string) => Shift;
}

/** All that a method sees. The delivery day's own bids are no part of it. */
export interface ForecastInput {
  readonly day: string;
  readonly typeIn: (zone: string) => DayType;
  /** At least one, the latest first. */
  readonly history: readonly EarlierDay[];
  /** Couples an earlier day's curves on the delivery day's capacities. Absent where those are unknown. */
  readonly clear?: (
    curves: ReadonlyMap<string, Curves>,
    day: string,
  ) => ReadonlyMap<string, { price: number; netPosition: number }>;
}

export interface ZoneForecast {
  readonly zone: string;
  readonly curves: Curves;
  readonly sources: readonly (Shift & { readonly day: string; readonly weight: number })[];
}

export class ShortHistoryError extends InputError {}

const BLENDED_DAYS = 5;
const NO_SHIFT: Shift = { loadMw: 0, renewablesMw: 0 };

/** Tuned on Italy's bids of 1 to 14 April 2025. */
const ANALOGUES = { days: 14, halfLifeDays: 7, otherType: 0.2, slope: 0.2, reach: 2 };

const zonesOf = (days: readonly EarlierDay[]) => unique(days.flatMap(({ curves }) => [...curves.keys()])).sort();

function partsOf(zone: string, days: readonly EarlierDay[], weights: readonly number[], isShifted: boolean) {
  const total = sumOf(weights, (weight) => weight);
  return days.map(({ day, curves, shiftIn }, at) => {
    const shift = isShifted ? shiftIn(zone) : NO_SHIFT;
    return { day, ...shift, weight: weights[at] / total, curves: shifted(curves.get(zone) ?? NO_CURVES, shift) };
  });
}

function meanOf(zone: string, days: readonly EarlierDay[], isShifted: boolean): ZoneForecast {
  const equally = days.map(() => 1);
  const sources = partsOf(zone, days, equally, isShifted);
  return { zone, curves: meanVolumes(sources), sources };
}

function ofSameType({ day, typeIn, history }: ForecastInput, count: number, isShifted: boolean): ZoneForecast[] {
  return zonesOf(history.slice(0, ANALOGUES.days)).map((zone) => {
    const days = history.filter((earlier) => earlier.typeIn(zone) === typeIn(zone)).slice(0, count);
    if (days.length > 0) return meanOf(zone, days, isShifted);
    throw new ShortHistoryError(`too little history: ${day} is a ${typeIn(zone)} in ${zone}, and no earlier day is`);
  });
}

/** Each recent day is a scenario for all zones together, since spreads come from the weather that they share. */
function analogues({ typeIn, history, clear }: ForecastInput): ZoneForecast[] {
  const days = history.slice(0, ANALOGUES.days);
  const zones = zonesOf(days);
  const weights = days.map((earlier) => {
    const likeness = sumOf(zones, (zone) => (earlier.typeIn(zone) === typeIn(zone) ? 1 : ANALOGUES.otherType));
    return likeness * 0.5 ** (earlier.age / ANALOGUES.halfLifeDays);
  });
  const parts = zones.map((zone) => partsOf(zone, days, weights, true));
  const cleared =
    clear &&
    days.map(({ day }, at) => clear(new Map(zones.map((zone, place) => [zone, parts[place][at].curves])), day));
  return zones.map((zone, place) => {
    const sources = parts[place];
    const outcomes = sources.flatMap((part, at) => {
      const outcome = cleared?.[at].get(zone);
      return outcome ? [{ ...part, ...outcome }] : [];
    });
    return { zone, sources, curves: outcomes.length > 0 ? expectedPrices(outcomes, ANALOGUES) : meanVolumes(sources) };
  });
}

/** HCZCA methodology, Art. 18(5) and (6). The first two are benchmarks, and repeat a day as it was. */
export const FORECASTERS: Readonly<Record<ForecastMethod, (input: ForecastInput) => ZoneForecast[]>> = {
  'previous-day': ({ history: [latest] }) => zonesOf([latest]).map((zone) => meanOf(zone, [latest], false)),
  'same-type': (input) => ofSameType(input, 1, false),
  blend: (input) => ofSameType(input, BLENDED_DAYS, true),
  analogues,
};
