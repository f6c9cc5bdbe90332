import { dayOf, groupBy, InputError, UNDATED } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import { loadSolver } from '@tieline/numerics';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import { filesInMemory, Study } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { inMtu } from '../process';
import { MARKET_CAPACITY_TABLES } from '../market/market-capacity';
import { checkLimits } from './allocation-limits';
import { checkBids, checkBlocksAndPayments } from './bid-rules';
import { energyStepsByMtu } from './energy-bids';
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
function energyBidsOf({ study, isAllocation }: Run) {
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

function findingsOf(study: Study, results: Study, solver: Solver): Finding[] {
  const run = { study, results, isAllocation: results.has(tables.reservePricesTable) };
  const energyBids = energyBidsOf(run);
  const ofReserves = run.isAllocation ? [tables.reserveBidsTable, tables.reserveDemandTable, tables.sharingTable] : [];
  const mtus = study.mtus([energyBids, ...ofReserves, ...MARKET_CAPACITY_TABLES]);
  const stepsIn = energyStepsByMtu(study.require(energyBids));
  const strays = results
    .allRows(tables.summaryTable)
    .filter(({ mtu }) => !mtus.includes(mtu ?? UNDATED))
    .map(({ mtu }): Finding => ({
      mtu,
      check: 'completeness',
      subject: 'summary',
      detail: 'the study has no such MTU',
    }));
  const days = groupBy(mtus, (mtu) => (mtu === UNDATED ? mtu : dayOf(mtu)));
  const findings = [...days.values()].flatMap((own) => {
    const day = own.map((mtu) => inMtu(mtu, () => checkMtu(run, mtu, stepsIn(mtu))));
    checkBlocksAndPayments(day);
    checkNetwork(day, solver);
    return day.flatMap(({ found }) => found.rows);
  });
  return [...strays, ...findings];
}

/** Checks the results of `allocate` or `couple` against their study, from the tables alone. */
export async function verify(study: Study, results: Study): Promise<Table<typeof tables.findingsTable>> {
  if (![tables.summaryTable, tables.pricesTable].every((table) => results.has(table)))
    throw new InputError('the results need summary.csv and prices.csv, as allocate and couple write them with --out');
  return tables.tableOf(tables.findingsTable, findingsOf(study, results, await loadSolver()));
}

/** Gives back results that pass the check. One that fails is a fault of ours, and must reach nobody. */
export function verified(study: Study, results: Table[], solver: Solver): Table[] {
  const findings = findingsOf(study, new Study(filesInMemory({})).with(results), solver);
  if (findings.length === 0) return results;
  const lines = findings
    .slice(0, MOST_NAMED)
    .map(({ mtu, check, subject, detail }) => `${mtu === UNDATED ? '' : `${mtu}, `}${check}, ${subject}: ${detail}`);
  if (findings.length > MOST_NAMED) lines.push(`and ${findings.length - MOST_NAMED} more`);
  const heading = 'the result failed its independent check and is withheld. The fault is in Tieline, not in the study:';
  throw new Error([heading, ...lines].join('\n  '));
}
