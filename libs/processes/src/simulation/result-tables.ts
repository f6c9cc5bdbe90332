import { compareText, unique } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { addTo, NO_TOTALS, NO_ZONE } from './ledger';
import type { Ledger, Money, Totals, ZoneTotals } from './ledger';
import type { Scenario } from './scenarios';

const { tableOf } = tables;

export interface Valued extends Scenario {
  readonly ledger: Ledger;
}

/** Differences of sums of billions carry noise in their last digits. */
function tidy<Row extends object>(row: Row): Row {
  const cells = Object.entries(row) as [string, unknown][];
  return Object.fromEntries(
    cells.map(([name, cell]) => [name, typeof cell === 'number' ? Number(cell.toFixed(4)) + 0 : cell]),
  ) as Row;
}

function overPeriod({ days }: Ledger): Totals {
  const totals = { ...NO_TOTALS };
  for (const day of days.values()) addTo(totals, day);
  return totals;
}

function moneyColumns(own: Money, maxPrice: number) {
  const { energySurplus, congestionIncome, procurementCost, reserveCongestionIncome, shortageMwh } = own;
  return {
    ...{ energySurplus, congestionIncome, procurementCost, reserveCongestionIncome, shortageMwh },
    shortageCost: shortageMwh * maxPrice, // HCZCA methodology, Art. 4(9)
    energyPrice: own.energyPriceCount > 0 ? own.energyPrices / own.energyPriceCount : null,
    reservePrice: own.demandMw > 0 ? own.demandAtPrice / own.demandMw : null,
  };
}

function totalColumns(own: Totals, base: Totals, maxPrice: number) {
  const money = moneyColumns(own, maxPrice);
  const energyLoss = base.energySurplus - own.energySurplus;
  const procurementSaving = base.procurementCost - own.procurementCost;
  const shortageSaving = (base.shortageMwh - own.shortageMwh) * maxPrice;
  return {
    ...{ ...money, energyLoss, procurementSaving, shortageSaving },
    ...{ mtus: own.mtus, raisedMtus: own.raisedMtus, gapEur: own.gapEur, searchFinished: own.unfinishedMtus === 0 },
    welfare: own.energySurplus - own.procurementCost - money.shortageCost,
    gain: procurementSaving + shortageSaving - energyLoss,
    allocatedMw: own.allocatedMw / own.mtus,
  };
}

function zoneColumns(own: ZoneTotals, base: ZoneTotals, maxPrice: number) {
  const ofEnergy = (zone: ZoneTotals) => zone.energySurplus + zone.congestionIncome;
  const ofReserves = (zone: ZoneTotals) =>
    zone.bspSurplus + zone.reserveCongestionIncome - zone.tsoPayment - zone.shortageMwh * maxPrice;
  const [energyLoss, reserveGain] = [ofEnergy(base) - ofEnergy(own), ofReserves(own) - ofReserves(base)];
  return {
    ...moneyColumns(own, maxPrice),
    ...{ energyLoss, reserveGain, tsoPayment: own.tsoPayment, bspSurplus: own.bspSurplus },
    welfare: ofEnergy(own) + ofReserves(own),
    gain: reserveGain - energyLoss,
  };
}

function borderRows(own: Ledger, base: Ledger, mtus: number) {
  return [...own.borders].map(([key, { allocatedMw, highestMw, energyMw, ...rest }]) => {
    const before = base.borders.get(key);
    const incomeBefore = before ? before.congestionIncome + before.reserveCongestionIncome : 0;
    return {
      ...rest,
      ...{ allocatedMw: allocatedMw / mtus, highestAllocatedMw: highestMw, energyMw: Math.max(0, energyMw / mtus) },
      incomeGain: rest.congestionIncome + rest.reserveCongestionIncome - incomeBefore,
    };
  });
}

/** The first scenario is the one that the others are measured against. */
export function resultTables(
  scenarios: readonly Valued[],
  { isPerfect, synthetic }: { isPerfect: boolean; synthetic: boolean },
): Table[] {
  const [{ ledger: base, settings }] = scenarios;
  const { maxPrice } = settings;
  const whole = overPeriod(base);
  const zones = unique(scenarios.flatMap(({ ledger }) => [...ledger.zones.keys()])).sort(compareText);
  const rows = <Row extends object>(rowsOf: (scenario: Valued) => Row[]) =>
    scenarios.flatMap((own) => rowsOf(own).map((row) => tidy({ scenario: own.name, ...row, synthetic })));
  const forecast = isPerfect ? ('perfect' as const) : ('separate' as const);
  return [
    tableOf(
      tables.simulationScenariosTable,
      rows(({ process, ledger, settings: { limitPercent, markUp } }) => [
        {
          process,
          ...(process === 'market-based' ? { limitPercent, markUp, forecast } : {}),
          ...totalColumns(overPeriod(ledger), whole, maxPrice),
        },
      ]),
    ),
    tableOf(
      tables.simulationDaysTable,
      rows(({ ledger }) =>
        [...ledger.days].map(([day, own]) => ({
          day,
          ...totalColumns(own, base.days.get(day) ?? NO_TOTALS, maxPrice),
        })),
      ),
    ),
    tableOf(
      tables.simulationZonesTable,
      rows(({ ledger }) =>
        zones.map((zone) => ({
          zone,
          ...zoneColumns(ledger.zones.get(zone) ?? NO_ZONE, base.zones.get(zone) ?? NO_ZONE, maxPrice),
        })),
      ),
    ),
    tableOf(
      tables.simulationBordersTable,
      rows(({ ledger }) => borderRows(ledger, base, whole.mtus)),
    ),
    tableOf(
      tables.simulationReservesTable,
      rows(({ ledger }) =>
        [...ledger.reserves.values()].map(({ prices, count, demandMw, procuredMw, ...reserve }) => ({
          ...reserve,
          ...{ price: prices / count, demandMw: demandMw / whole.mtus, procuredMw: procuredMw / whole.mtus },
        })),
      ),
    ),
  ];
}
