import { byTso, compareIncome, compensate, inCents } from '@tieline/allocation';
import { InputError, sumOf } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import type { Ledger } from './ledger';
import { exactly, totalled, toTheCent } from './totals';

const { tableOf } = tables;

type Month = string | null;

/** HCZCA methodology, Art. 24(2) and (3). */
function comparisonTables(study: Study, month: Month, { incomes, tsos, savings, knowsSavings }: Ledger): Table[] {
  const { actual, foregone, deficit } = compareIncome(incomes);
  const isOwed = deficit > 0 && study.settings.allocation.process === 'market-based';
  if (isOwed && !knowsSavings) {
    throw new InputError('the deficit is paid by savings: the study needs savings.csv, or the inputs of allocate');
  }
  const saved = tsos.map(({ tso }) => sumOf(savings, (row) => (row.tso === tso ? row.eur : 0)));
  const shares = isOwed ? compensate(incomes, tsos, saved) : undefined;
  if (isOwed && !shares) {
    study.warn(`the deficit${month ? ` of ${month}` : ''} stays unsettled: no TSO has saved, or no zone has lost`);
  }
  const comparison = { month, actual: actual / 100, foregone: foregone / 100, deficit: deficit / 100 };
  const borders = toTheCent(incomes, ['actual', 'foregone']);
  const compensation = inCents(saved).map((cents, at) => ({
    ...{ month, tso: tsos[at].tso, savings: knowsSavings ? cents / 100 : null },
    ...{ pays: (shares?.pays[at] ?? 0) / 100, receives: (shares?.receives[at] ?? 0) / 100 },
  }));
  return [
    tableOf(tables.incomeComparisonTable, [{ ...comparison, unsettled: shares ? 0 : deficit / 100 }]),
    tableOf(tables.compensationTable, compensation),
    tableOf(
      tables.borderIncomesTable,
      borders.map((row) => ({ month, ...row, gain: exactly(row.actual - row.foregone) })),
    ),
  ];
}

function paymentTables(month: Month, ledger: Ledger): Table[] {
  const providers = toTheCent(ledger.providers, ['eur']);
  const debts = toTheCent(ledger.debts, ['eur', 'congestionIncome']);
  if (providers.length + debts.length === 0) return [];
  const [toProviders, toTsos, fromTsos, forCapacity] = [
    providers,
    debts.map(({ debtor, eur }) => ({ zone: debtor, eur })),
    debts.map(({ creditor, eur }) => ({ zone: creditor, eur })),
    debts.map(({ debtor, congestionIncome }) => ({ zone: debtor, eur: congestionIncome })),
  ].map((amounts) => {
    // Zone by zone, so that no cent moves to another zone's TSO.
    const zones = totalled(amounts, ['zone'], ['eur']).map((own) => inCents(byTso(ledger.tsos, [own])));
    return ledger.tsos.map((_, at) => sumOf(zones, (cents) => cents[at]) / 100);
  });
  const payments = ledger.tsos.map(({ tso }, at) => ({
    ...{ month, tso, toProviders: toProviders[at], toTsos: toTsos[at], fromTsos: fromTsos[at] },
    congestionIncome: forCapacity[at],
    total: exactly(toProviders[at] + toTsos[at] - fromTsos[at] + forCapacity[at]),
  }));
  return [
    tableOf(
      tables.providerPaymentsTable,
      providers.map((row) => ({ month, ...row })),
    ),
    tableOf(
      tables.zoneDebtsTable,
      debts.map((row) => ({ month, ...row })),
    ),
    tableOf(tables.tsoPaymentsTable, payments),
  ];
}

/** Art. 26(4). */
function realisedTables(month: Month, { costs, welfare, use }: Ledger): Table[] {
  const benefits = toTheCent(costs, ['costWithout', 'costWith']).map((row) => ({
    ...{ month, ...row, savings: exactly(row.costWithout - row.costWith) },
  }));
  const gains = toTheCent(welfare, ['reserveBenefit', 'energyLoss']).map((row) => ({
    ...{ month, ...row, welfareGain: exactly(row.reserveBenefit - row.energyLoss) },
  }));
  return [
    tableOf(tables.realisedBenefitsTable, benefits),
    tableOf(tables.realisedWelfareTable, gains),
    tableOf(
      tables.capacityUseTable,
      use.map((row) => ({ ...row, month })),
    ),
  ].filter(({ length }) => length > 0);
}

export function monthTables(study: Study, month: Month, ledger: Ledger): Table[] {
  return [...comparisonTables(study, month, ledger), ...paymentTables(month, ledger), ...realisedTables(month, ledger)];
}
