import { scheduledExchanges } from '@tieline/allocation';
import { cached, sumOf } from '@tieline/market';
import type { Product, ReserveDirection, Warn } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import type { Outcome } from './trading-day';
import { surplusByZone } from './zone-surplus';

const NO_MONEY = {
  ...{ energySurplus: 0, congestionIncome: 0, procurementCost: 0, reserveCongestionIncome: 0, shortageMwh: 0 },
  ...{ energyPrices: 0, energyPriceCount: 0, demandMw: 0, demandAtPrice: 0 },
};
export const NO_TOTALS = { ...NO_MONEY, mtus: 0, allocatedMw: 0, raisedMtus: 0, gapEur: 0, unfinishedMtus: 0 };
export const NO_ZONE = { ...NO_MONEY, tsoPayment: 0, bspSurplus: 0 };
const NO_BORDER = { allocatedMw: 0, highestMw: 0, energyMw: 0, congestionIncome: 0, reserveCongestionIncome: 0 };
const NO_RESERVE = { prices: 0, count: 0, demandMw: 0, procuredMw: 0 };

export type Money = typeof NO_MONEY;
export type Totals = typeof NO_TOTALS;
export type ZoneTotals = typeof NO_ZONE;
type Reserve = { zone: string; product: Product; direction: ReserveDirection };

export function addTo<Name extends string>(sums: Record<Name, number>, more: Partial<Record<Name, number>>): void {
  for (const name of Object.keys(more) as Name[]) sums[name] += more[name] ?? 0;
}

/** One scenario's sums over the MTUs so far. It keeps nothing else, so a long period needs no more memory. */
export class Ledger {
  readonly days = new Map<string, Totals>();
  readonly zones = new Map<string, ZoneTotals>();
  readonly borders = new Map<string, typeof NO_BORDER & { from: string; to: string }>();
  readonly reserves = new Map<string, typeof NO_RESERVE & Reserve>();

  constructor(
    private readonly solver: Solver,
    private readonly warn: Warn,
  ) {}

  add(day: string, outcome: Outcome): void {
    const totals = cached(this.days, day, () => ({ ...NO_TOTALS }));
    const { energy, reserves, isRaised, gapEur, searchFinished } = outcome;
    addTo(totals, {
      ...{ mtus: 1, gapEur, raisedMtus: Number(isRaised), unfinishedMtus: Number(!searchFinished) },
      energySurplus: energy.energySurplus,
      congestionIncome: energy.congestionIncome,
      procurementCost: reserves.procurementCost,
      reserveCongestionIncome: sumOf(reserves.exchanges, (row) => row.congestionIncome),
      allocatedMw: sumOf(reserves.allocations, ({ mw }) => mw),
    });
    this.addZones(totals, outcome);
    this.addBorders(outcome);
  }

  private zone(code: string): ZoneTotals {
    return cached(this.zones, code, () => ({ ...NO_ZONE }));
  }

  private border(from: string, to: string) {
    return cached(this.borders, `${from}\n${to}`, () => ({ from, to, ...NO_BORDER }));
  }

  private addZones(totals: Totals, { market, energy, reserves }: Outcome): void {
    const addToBoth = (zone: string, more: Partial<Money>) => {
      for (const sums of [totals, this.zone(zone)]) addTo<keyof Money>(sums, more);
    };
    const { hubs } = market.capacity.region;
    const surplus = surplusByZone(market, energy);
    // The price of a zone without bids can be arbitrary, and would bend the mean.
    for (const { zone, price } of energy.prices.filter((row) => surplus.has(row.zone)))
      addToBoth(zone, { energyPrices: price, energyPriceCount: 1 });
    for (const [zone, eur] of surplus) this.zone(zone).energySurplus += eur;
    for (const { zone, mw } of reserves.shortages) addToBoth(zone, { shortageMwh: mw * market.hours });
    for (const row of reserves.reservePrices) {
      const { zone, product, direction, price, procuredMw, procurementCost, tsoPayment, bspSurplus } = row;
      const demandMw = sumOf(market.demand, (own) =>
        hubs[own.zone].code === zone && own.product === product && own.direction === direction ? own.mw : 0,
      );
      addToBoth(zone, { demandMw, demandAtPrice: demandMw * price });
      addTo(this.zone(zone), { procurementCost, tsoPayment, bspSurplus });
      const key = [zone, product, direction].join('\n');
      const sums = cached(this.reserves, key, () => ({ zone, product, direction, ...NO_RESERVE }));
      addTo<keyof typeof NO_RESERVE>(sums, { prices: price, count: 1, demandMw, procuredMw });
    }
  }

  private addIncome(from: string, to: string, kind: 'congestionIncome' | 'reserveCongestionIncome', eur: number) {
    this.border(from, to)[kind] += eur;
    for (const zone of eur === 0 ? [] : [from, to]) this.zone(zone)[kind] += eur / 2;
  }

  private addBorders({ market, energy, reserves }: Outcome): void {
    const prices = new Map(energy.prices.map(({ zone, price }) => [zone, price]));
    const schedules = scheduledExchanges(market.capacity, energy, this.solver);
    if (!schedules) this.warn('the borders cannot carry some net positions, so zones and borders lack some income');
    market.capacity.region.borders.forEach(({ from, to }, border) => {
      const energyMw = schedules?.[border] ?? 0;
      const allocatedMw = sumOf(reserves.allocations, (row) => (row.from === from && row.to === to ? row.mw : 0));
      const sums = this.border(from, to);
      addTo<keyof typeof NO_BORDER>(sums, { energyMw, allocatedMw });
      sums.highestMw = Math.max(sums.highestMw, allocatedMw);
      const spread = (prices.get(to) ?? 0) - (prices.get(from) ?? 0);
      this.addIncome(from, to, 'congestionIncome', spread * energyMw * market.hours);
    });
    for (const { from, to, direction, congestionIncome } of reserves.exchanges) {
      // Downward reserve needs the capacity towards its provider.
      const [source, sink] = direction === 'up' ? [from, to] : [to, from];
      this.addIncome(source, sink, 'reserveCongestionIncome', congestionIncome);
    }
  }
}
