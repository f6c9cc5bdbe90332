import { allocate, byProduct } from '@tieline/allocation';
import type { Allocation, EnergyOutcome, Market } from '@tieline/allocation';
import { cached, sumOf } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import type { Study } from '@tieline/tables';
import { BID_TABLES } from '../market/allocate';
import { marketsOf } from '../market/markets';
import type { StudyMarket } from '../market/markets';
import { searchColumns, segmentsOf } from '../market/segments';
import { inMtu } from '../process';
import type { Stages } from './inputs';
import type { Scenario } from './scenarios';

const SAME_PERCENT = 1e-6;

/** One MTU of one scenario, on the actual energy bids. */
export interface Outcome {
  readonly market: Market;
  readonly energy: EnergyOutcome;
  readonly reserves: Allocation;
  readonly isRaised: boolean;
  readonly gapEur: number;
  readonly searchFinished: boolean;
}

/** A day's markets are read once, and cleared for each scenario. */
class DayOfMarkets {
  private readonly bySegment = new Map<Mtu, StudyMarket[]>();
  readonly markets: readonly StudyMarket[];

  constructor(
    private readonly study: Study,
    private readonly mtus: readonly Mtu[],
    private readonly solver: Solver,
  ) {
    this.markets = [...segmentsOf(study, mtus, BID_TABLES)].flatMap((segment) =>
      cached(this.bySegment, segment.mtus[0], () => marketsOf(study, segment)),
    );
  }

  /** A result for each MTU, in order. */
  clear({ settings }: Scenario, change: (market: Market, at: number) => Market = (market) => market) {
    const cleared: (ReturnType<typeof searchColumns> & { result: Allocation })[] = [];
    for (const segment of segmentsOf(this.study, this.mtus, BID_TABLES)) {
      const own = this.bySegment.get(segment.mtus[0]) ?? [];
      const markets = own.map(({ market }, at) => change(market, cleared.length + at));
      const results = inMtu(segment.mtus[0], () => allocate(markets, settings, this.solver, segment.search));
      cleared.push(...results.map((result) => ({ result, ...searchColumns(this.study, segment, result.search) })));
    }
    return cleared;
  }
}

const NO_RESERVES = { reserveBids: [], demand: [], sharing: [], procurementLimits: [] };

/**
 * Clears one trading day in any scenario. Each is valued by the same model, so all keep to the flow-based rows and
 * none lets a linked unit sell the same MW twice.
 */
export class TradingDay {
  private readonly actual: DayOfMarkets;
  private readonly forecast: DayOfMarkets;
  /** Why each MTU that cannot be valued is left out. */
  readonly lacking: readonly Error[];

  constructor(stages: Stages, mtus: readonly Mtu[], solver: Solver) {
    this.actual = new DayOfMarkets(stages.actual, mtus, solver);
    this.forecast = new DayOfMarkets(stages.forecast, mtus, solver);
    this.lacking = this.actual.markets.flatMap(({ missing }) => missing ?? []);
    this.actual.markets.forEach(({ mtu, missing }, at) => {
      const { fallbackCause } = this.forecast.markets[at];
      if (missing) stages.actual.warn(`${mtu} is left out of every scenario: ${missing.message}`);
      else if (fallbackCause)
        stages.actual.warn(`in ${mtu} the zones procure locally, with no allocation: ${fallbackCause}`);
    });
  }

  outcomes(scenario: Scenario): Outcome[] {
    const all = scenario.process === 'market-based' ? this.inTwoStages(scenario) : this.inOneStage(scenario);
    return all.filter((_, at) => !this.actual.markets[at].missing);
  }

  private inOneStage(scenario: Scenario): Outcome[] {
    return this.actual
      .clear(scenario, (market) => (scenario.process === 'no-exchange' ? { ...market, held: new Map() } : market))
      .map(({ result, ...search }, at) => {
        const { market } = this.actual.markets[at];
        return { market, energy: result.energy, reserves: result, isRaised: false, ...search };
      });
  }

  /**
   * Reserves clear with the allocation, on the forecast, and keep those prices. Only links need them procured afresh
   * within it, as in the forecast validation of HCZCA methodology, Art. 19.
   */
  private inTwoStages(scenario: Scenario): Outcome[] {
    const hasLinks = this.actual.markets.some(({ market }) => market.reserveBids.some(({ energyBid }) => energyBid));
    const made = this.forecast.clear(scenario);
    const valued = this.actual.clear(scenario, (market, at) => {
      if (this.actual.markets[at].missing) return market;
      return { ...market, ...(hasLinks ? {} : NO_RESERVES), held: byProduct(market, made[at].result) };
    });
    return valued.map((second, at) => ({
      market: this.actual.markets[at].market,
      energy: second.result.energy,
      reserves: hasLinks ? second.result : made[at].result,
      isRaised: made[at].result.limitPercent > scenario.settings.limitPercent + SAME_PERCENT,
      gapEur: sumOf([made[at], second], ({ gapEur }) => gapEur),
      searchFinished: made[at].searchFinished && second.searchFinished,
    }));
  }
}
