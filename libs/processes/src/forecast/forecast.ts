import { dayTypeOf, FORECASTERS, isCommonHoliday, ShortHistoryError, SIDES } from '@tieline/allocation';
import type { EarlierDay, ZoneForecast } from '@tieline/allocation';
import { cached, compareText, dayOf, groupBy, InputError, isDay, sumOf, unique } from '@tieline/market';
import type { ForecastMethod, Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import { cellError, energyBidsTable, forecastSourcesTable, holidaysTable, mergeTables, tableOf } from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import type { Process, Progress } from '../process';
import { covers, curvesAt, History, HISTORY_DAYS, slotOf, zoneForecastAt, zoneForecastsOf } from './history';
import type { PastDay, Slot } from './history';
import { clearingOf, withCapacities } from './scenarios';

const rounded = (value: number) => Number(value.toFixed(4)) + 0;

function calendarOf(study: Study) {
  const rows = study.allRows(holidaysTable);
  const wrong = rows.find(({ day }) => !isDay(day));
  if (wrong) throw cellError(wrong, 'day', `"${wrong.day}" is not a date like 2026-06-17`);
  const isHoliday = (day: string, zone: string) =>
    study.has(holidaysTable)
      ? rows.some((row) => row.day === day && (row.zone ?? zone) === zone)
      : isCommonHoliday(day);
  const types = new Map<string, ReturnType<typeof dayTypeOf>>();
  return (day: string) => (zone: string) => cached(types, `${day} ${zone}`, () => dayTypeOf(day, isHoliday(day, zone)));
}

/** The earlier days that have bids for all the MTUs. */
function usableDays(study: Study, history: History, day: string, slots: readonly Slot[]): PastDay[] {
  const usable = history.before(day).filter((past) => {
    const isWhole = slots.every((slot) => covers(past, slot));
    if (!isWhole) study.warn(`${past.day} lacks actual energy bids in some MTUs, and no forecast rests on it`);
    return isWhole;
  });
  if (usable.length === 0) {
    throw new ShortHistoryError(
      `too little history: none of the ${HISTORY_DAYS} days before ${day} has actual-energy-bids for its MTUs`,
    );
  }
  if (usable[0].age > 1) study.warn(`the latest actual energy bids before ${day} are those of ${usable[0].day}`);
  return usable;
}

function sourceRows(
  day: string,
  method: ForecastMethod,
  mtuCount: number,
  all: readonly Omit<ZoneForecast, 'curves'>[],
) {
  const parts = all.flatMap(({ zone, sources }) => sources.map((source) => ({ zone, ...source })));
  return [...groupBy(parts, (part) => `${part.zone} ${part.day}`).values()]
    .map((own) => {
      const mean = (column: 'weight' | 'loadMw' | 'renewablesMw') => sumOf(own, (part) => part[column]) / mtuCount;
      return {
        ...{ day, zone: own[0].zone, method, sourceDay: own[0].day, weightPercent: rounded(100 * mean('weight')) },
        ...{ loadShiftMw: rounded(mean('loadMw')), renewablesShiftMw: rounded(mean('renewablesMw')) },
      };
    })
    .sort((a, b) => compareText(a.zone, b.zone) || compareText(b.sourceDay, a.sourceDay));
}

function bidRows(mtu: Mtu, { zone, curves }: ZoneForecast) {
  return SIDES.flatMap((side) =>
    curves[side].map(({ price, mw }) => ({ mtu, zone, side, price: rounded(price), mw: rounded(mw) })),
  ).filter(({ mw }) => mw > 0);
}

/** `energyBids` and `forecastSources` for MTUs of one day. `study` is that of the day, with its capacities. */
export function forecastDay(
  study: Study,
  { mtus, method, history }: { mtus: readonly Mtu[]; method: ForecastMethod; history: History },
  solver: Solver,
  progress?: Progress,
): Table[] {
  const [day, { mtuMinutes }] = [dayOf(mtus[0]), study.settings];
  const slots = mtus.map((mtu) => slotOf(mtu, mtuMinutes));
  const days = usableDays(study, history, day, slots);
  const [typeOn, expected] = [calendarOf(study), zoneForecastsOf(study, day)];
  const earlierDay = (past: PastDay, slot: Slot): EarlierDay => {
    const change = (zone: string, column: 'loadMw' | 'renewablesMw') => {
      const [now, then] = [expected, past.forecasts].map((series) => zoneForecastAt(series, slot, zone, column));
      if ((now === null) !== (then === null))
        study.warn(
          `zone-forecasts lacks some ${column} of ${now === null ? day : past.day}; those curves are not shifted`,
        );
      return now === null || then === null ? 0 : now - then;
    };
    return {
      ...{ day: past.day, age: past.age, curves: curvesAt(past, slot), typeIn: typeOn(past.day) },
      shiftIn: (zone) => ({ loadMw: change(zone, 'loadMw'), renewablesMw: change(zone, 'renewablesMw') }),
    };
  };
  const sources: Omit<ZoneForecast, 'curves'>[] = [];
  const bids = mtus.map((mtu, at) => {
    const clear = method === 'analogues' ? clearingOf(study, mtu, solver) : undefined;
    const earlier = days.map((past) => earlierDay(past, slots[at]));
    const zones = FORECASTERS[method]({ day, typeIn: typeOn(day), history: earlier, clear });
    sources.push(...zones.map(({ zone, sources: own }) => ({ zone, sources: own })));
    const rows = zones.flatMap((zone) => bidRows(mtu, zone));
    progress?.('forecast', at + 1, mtus.length);
    return tableOf(energyBidsTable, rows);
  });
  return [...mergeTables(bids), tableOf(forecastSourcesTable, sourceRows(day, method, mtus.length, sources))];
}

/** The bid curves of the study's day, from the actual bids of earlier days (HCZCA methodology, Art. 18). */
export const forecast: Process = async (study, progress) => {
  const { day: given, mtus, forecast: settings } = study.settings;
  const days = given ? [given] : unique(mtus?.map(dayOf) ?? []).sort();
  if (days.length === 0) throw new InputError('name the delivery day: "day" in study.json, or --day');
  const [history, solver, { method }] = [new History(study), await loadSolver(), settings];
  const results: Table[] = [];
  for (const day of days) {
    const own = study.onDay(day);
    const ready = method === 'analogues' ? await withCapacities(own, progress) : own;
    const wanted = study.mtus([]).filter((mtu) => dayOf(mtu) === day);
    results.push(...forecastDay(ready, { mtus: wanted, method, history }, solver, progress));
  }
  return mergeTables(results);
};
