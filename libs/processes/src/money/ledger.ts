import { byTso } from '@tieline/allocation';
import type { BorderIncome, ZoneTso } from '@tieline/allocation';
import { compareText, CORE_ZONE_OF_COUNTRY, didYouMean, looseName } from '@tieline/market';
import type { Mtu, Place } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { NewRow, Study, Table } from '@tieline/tables';
import { inMtu } from '../process';
import { benefitsOf, canRunAgain } from './benefits';
import type { Benefits } from './benefits';
import { incomesOf } from './income';
import { paymentsOf } from './payments';
import type { Payments } from './payments';
import { totalled } from './totals';

const RESERVE = ['zone', 'product', 'direction'] as const;

/** The totals of some MTUs, not yet rounded. */
export interface Ledger extends Benefits {
  readonly tsos: readonly ZoneTso[];
  readonly incomes: readonly BorderIncome[];
  readonly providers: readonly Payments['providers'][number][];
  readonly debts: readonly Payments['debts'][number][];
  readonly savings: readonly { tso: string; eur: number }[];
  /** False where some day neither gives savings nor lets them be derived. */
  readonly knowsSavings: boolean;
  readonly use: readonly NewRow<typeof tables.capacityUseTable>[];
}

/** In the order of their names, so that no file's order decides who gets a cent. */
export function tsoRows(study: Study, mtu: Mtu) {
  study.require(tables.tsosTable);
  return study.rows(tables.tsosTable, mtu).sort((a, b) => compareText(a.tso, b.tso));
}

/** A row's TSO, as the `tsos` table spells it. */
export function tsoOfRow(tsos: readonly { tso: string }[], row: { readonly tso: string; readonly at: Place }): string {
  const names = tsos.map(({ tso }) => tso);
  const name = names.includes(row.tso) ? row.tso : names.find((known) => looseName(known) === looseName(row.tso));
  if (name) return name;
  throw tables.cellError(row, 'tso', `"${row.tso}" is not in the tsos table${didYouMean(row.tso, names)}`);
}

export function joined(ledgers: readonly Ledger[]): Ledger {
  const all = <R>(rowsOf: (ledger: Ledger) => readonly R[]) => ledgers.flatMap(rowsOf);
  return {
    tsos: [...new Map(all(({ tsos }) => tsos).map((own) => [own.tso, own])).values()],
    incomes: totalled(
      all((own) => own.incomes),
      ['from', 'to'],
      ['actual', 'foregone'],
    ),
    providers: totalled(
      all((own) => own.providers),
      [...RESERVE, 'id'],
      ['eur'],
    ),
    debts: totalled(
      all((own) => own.debts),
      ['debtor', 'creditor'],
      ['eur', 'congestionIncome'],
    ),
    savings: totalled(
      all((own) => own.savings),
      ['tso'],
      ['eur'],
    ),
    knowsSavings: ledgers.every((own) => own.knowsSavings),
    costs: totalled(
      all((own) => own.costs),
      RESERVE,
      ['costWithout', 'costWith'],
    ),
    welfare: totalled(
      all((own) => own.welfare),
      [],
      ['reserveBenefit', 'energyLoss'],
    ),
    use: totalled(
      all((own) => own.use),
      ['from', 'to', 'product'],
      ['allocatedMwh', 'usedMwh', 'releasedMwh'],
    ),
  };
}

function useOf(study: Study, released: readonly Table[]): Ledger['use'] {
  const releases = tables.findTable(released, tables.releasesTable);
  const hours = study.settings.mtuMinutes / 60;
  return (releases ? tables.rowsOf(releases) : [])
    .filter(({ allocatedMw, receivedMw }) => allocatedMw + receivedMw > 0)
    .map(({ from, to, product, allocatedMw, usedMw, usedReceivedMw, releasedMw }) => ({
      ...{ from, to, product, allocatedMwh: hours * allocatedMw },
      ...{ usedMwh: hours * (usedMw + usedReceivedMw), releasedMwh: hours * releasedMw },
    }));
}

function derivedSavings(tsos: readonly ZoneTso[], { costs }: Benefits) {
  const falls = costs.map(({ zone, costWithout, costWith }) => ({ zone, eur: costWithout - costWith }));
  return byTso(tsos, totalled(falls, ['zone'], ['eur'])).map((eur, at) => ({ tso: tsos[at].tso, eur }));
}

export async function ledgerOf(
  study: Study,
  mtus: readonly Mtu[],
  released: readonly Table[],
  onMtus: (count: number) => void,
): Promise<Ledger> {
  const tsos = tsoRows(study, mtus[0]).map(({ tso, country, zone, consumption }) => ({
    ...{ tso, consumption, zone: zone ?? CORE_ZONE_OF_COUNTRY.get(country) ?? country },
  }));
  const incomes = mtus.flatMap((mtu) => inMtu(mtu, () => incomesOf(study, mtu)));
  const payments = mtus.map((mtu) => inMtu(mtu, () => paymentsOf(study, mtu)));
  const benefits = canRunAgain(study) ? await benefitsOf(study, mtus, onMtus) : { costs: [], welfare: [] };
  const savings = study.has(tables.savingsTable)
    ? mtus
        .flatMap((mtu) => study.rows(tables.savingsTable, mtu))
        .map((row) => ({ tso: tsoOfRow(tsos, row), eur: row.eur }))
    : derivedSavings(tsos, benefits);
  return {
    ...{ tsos, incomes, savings, ...benefits, use: useOf(study, released) },
    knowsSavings: study.has(tables.savingsTable) || canRunAgain(study),
    providers: payments.flatMap(({ providers }) => providers),
    debts: payments.flatMap(({ debts }) => debts),
  };
}
