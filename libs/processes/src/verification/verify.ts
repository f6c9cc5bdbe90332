import { dayOf, groupBy, InputError, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import { filesInMemory, Study } from '@tieline/tables';
import type { Table, TableDefinition } from '@tieline/tables';
import { inMtu } from '../process';
import { MARKET_CAPACITY_TABLES } from '../market/market-capacity';
import { checkLimits } from './allocation-limits';
import { checkBids, checkBlocksAndPayments } from './bid-rules';
import { energyStepsOf } from './energy-bids';
import type { EnergyStep } from './energy-bids';
import { checkEnergyPrices } from './energy-prices';
import { checkFallback } from './fallback';
import type { Finding } from './findings';
import { checkNetwork } from './network';
import { outcomeOf } from './outcome';
import type { Outcome, Run } from './outcome';
import { checkReserveBalances } from './reserve-balances';
import { checkReserveMoney } from './reserve-money';
import { positionsOf } from './reserve-positions';
import { checkUseOfCapacity, takenOf } from './use-of-capacity';

const MOST_NAMED = 5;

/** The bids that the command has cleared. */
function energyBidsOf(study: Study, isAllocation: boolean) {
  const { energyBidsTable: forecast, actualEnergyBidsTable: actual } = tables;
  const wantsActual = isAllocation ? study.settings.allocation.process === 'co-optimised' : !study.has(forecast);
  return wantsActual && study.has(actual) ? actual : forecast;
}

function checkMtu(run: Run, mtu: Mtu, steps: readonly EnergyStep[]): Outcome {
  const [outcome, ordinary] = outcomeOf(run, mtu, steps);
  if (!outcome.summary) outcome.found.add('completeness', 'summary', 'the MTU has no result');
  checkBids(outcome);
  checkEnergyPrices(outcome, ordinary);
  if (run.isAllocation) {
    checkReserveMoney(outcome, checkReserveBalances(outcome, positionsOf(outcome)));
    checkUseOfCapacity(outcome);
    checkLimits(outcome, takenOf(outcome));
    checkFallback(outcome);
  }
  return outcome;
}

function incomplete(mtu: Finding['mtu'], detail: string): Finding {
  return { mtu, check: 'completeness', subject: 'summary', detail };
}

function strays(mtus: readonly Mtu[], results: Study): Finding[] {
  const known = new Set(mtus);
  return results
    .allRows(tables.summaryTable)
    .filter(({ mtu }) => !known.has(mtu ?? UNDATED))
    .map(({ mtu }) => incomplete(mtu, 'the study has no such MTU'));
}

/** A result that fails is a fault of ours, and must reach nobody. */
function withhold(findings: readonly Finding[]): void {
  if (findings.length === 0) return;
  const lines = findings
    .slice(0, MOST_NAMED)
    .map(({ mtu, check, subject, detail }) => `${mtu === UNDATED ? '' : `${mtu}, `}${check}, ${subject}: ${detail}`);
  if (findings.length > MOST_NAMED) lines.push(`and ${findings.length - MOST_NAMED} more`);
  const heading = 'the result failed its independent check and is withheld. The fault is in Tieline, not in the study:';
  throw new Error([heading, ...lines].join('\n  '));
}

/** Checks the results of `allocate` or `couple` against one study. */
export class Verifier {
  private readonly mtus: readonly Mtu[];
  private readonly dayOf: ReadonlyMap<Mtu, string>;
  private readonly energyBids: TableDefinition;
  /** Whether a rule can reach over two MTUs. How the model has split a day is not taken on trust. */
  private readonly isJoined: boolean;

  constructor(
    private readonly study: Study,
    private readonly isAllocation: boolean,
  ) {
    this.energyBids = energyBidsOf(study, isAllocation);
    const ofReserves = isAllocation ? [tables.reserveBidsTable, tables.reserveDemandTable, tables.sharingTable] : [];
    this.mtus = study.mtus([this.energyBids, ...ofReserves, ...MARKET_CAPACITY_TABLES]);
    this.dayOf = new Map(this.mtus.map((mtu) => [mtu, mtu === UNDATED ? mtu : dayOf(mtu)]));
    const hasBlocks = (definition: TableDefinition) => study.table(definition)?.columns.block?.some(Boolean);
    this.isJoined = study.has(tables.rampLimitsTable) || [this.energyBids, ...ofReserves].some(hasBlocks);
  }

  private findingsIn(mtus: readonly Mtu[], results: Study, solver: Solver): Finding[] {
    const { study, isAllocation } = this;
    const stepsIn = (mtu: Mtu) => energyStepsOf(study, this.energyBids, mtu);
    return [...groupBy(mtus, (mtu) => this.dayOf.get(mtu)).values()].flatMap((own) => {
      const day = own.map((mtu) => inMtu(mtu, () => checkMtu({ study, results, isAllocation }, mtu, stepsIn(mtu))));
      checkBlocksAndPayments(day);
      checkNetwork(day, solver);
      return day.flatMap(({ found }) => found.rows);
    });
  }

  private studyOf(results: readonly Table[]): Study {
    return new Study(filesInMemory({}), { settings: this.study.settings }).with(results);
  }

  findings(results: Study, solver: Solver): Finding[] {
    return [...strays(this.mtus, results), ...this.findingsIn(this.mtus, results, solver)];
  }

  /** Throws at a finding in some MTUs' results. Where MTUs may be joined, it leaves them all to `checkWhole`. */
  checkShare(mtus: readonly Mtu[], results: readonly Table[], solver: Solver): void {
    if (this.isJoined) return;
    const own = this.studyOf(results);
    withhold([...strays(mtus, own), ...this.findingsIn(mtus, own, solver)]);
  }

  /** Throws at a finding that `checkShare` cannot make, once that has seen each share. */
  async checkWhole(results: readonly Table[]): Promise<void> {
    if (this.isJoined) return withhold(this.findings(this.studyOf(results), await loadSolver()));
    const summary = this.studyOf(results.filter(({ definition }) => definition === tables.summaryTable));
    const counted = this.mtus.map((mtu) => ({ mtu, count: summary.rows(tables.summaryTable, mtu).length }));
    const faulty = counted.filter(({ count }) => count !== 1);
    withhold(faulty.map(({ mtu, count }) => incomplete(mtu, `the MTU has ${count} results`)));
  }
}

/** Checks the results of `allocate` or `couple` against their study, from the tables alone. */
export async function verify(study: Study, results: Study): Promise<Table<typeof tables.findingsTable>> {
  if (![tables.summaryTable, tables.pricesTable].every((table) => results.has(table)))
    throw new InputError('the results need summary.csv and prices.csv, as allocate and couple write them with --out');
  const verifier = new Verifier(study, results.has(tables.reservePricesTable));
  return tables.tableOf(tables.findingsTable, verifier.findings(results, await loadSolver()));
}
