import { groupBy, sumOf, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { NewRow, Study, Table } from '@tieline/tables';
import { clearedTwice, withPtdfs } from './counterfactual';
import type { Calculated, OperatedDay } from './operated-day';

const { constraintsTable, ntcTable, reductionsTable, tableOf } = tables;

type Reduction = NewRow<typeof reductionsTable> & { readonly mtu: Mtu };

const idOf = ({ from, to }: { from: string; to: string }) => `${from}->${to}`;
const volumeOf = (reductions: readonly Reduction[]) => sumOf(reductions, ({ mw }) => mw ?? 0);

/** Core day-ahead methodology, Art. 20(13)(f); SEE balancing methodology, Art. 10(4). */
function actionsInGrid(study: Study, mtu: Mtu): string | null {
  const agreed = study.rows(tables.agreedActionsTable, mtu).filter(({ contingency }) => contingency === null);
  const described = [...study.rows(tables.initialSettingsTable, mtu), ...agreed].map(({ element, action, tap, mw }) =>
    [element, action, tap ?? mw ?? []].flat().join(' '),
  );
  return described.join('; ') || null;
}

function onCnecs({ name, results }: Calculated, market: Study, mtu: Mtu): Reduction[] {
  const asked = results
    .rows(tables.validationReductionsTable, mtu)
    .flatMap(({ kind, ...row }) => (kind === 'added' || (kind !== 'fav' && row.mw > 0) ? [{ ...row, kind }] : []));
  if (asked.length === 0) return [];
  const domain = new Map(results.rows(constraintsTable, mtu).map((row) => [row.id, row]));
  const flows = new Map(market.rows(tables.marketFlowsTable, mtu).map(({ id, mw }) => [id, mw]));
  return asked.map((reduction) => {
    const { id, kind, tso, reason, detail, mw } = reduction;
    const row = domain.get(id);
    if (!row) throw tables.cellError(reduction, 'id', `the domain of ${mtu} has no constraint "${id}"`);
    const afterMw = row.ram + (row.reserved ?? 0);
    const beforeMw = afterMw + sumOf(asked, (other) => (other.id === id ? other.mw : 0));
    const figures = { mw, beforeMw, afterMw, presolved: row.presolved, marketFlow: flows.get(id) ?? null };
    return { mtu, calculation: name, id, kind, tso, reason, detail, ...figures };
  });
}

/** The lowest value holds, so the largest request makes the reduction. Equal ones share it. */
function onBorders({ name, results }: Calculated, mtu: Mtu): Reduction[] {
  const asked = results.rows(tables.borderReductionsTable, mtu).filter(({ mw }) => mw !== 0);
  return [...groupBy(asked, idOf)].flatMap(([id, own]) => {
    const final = results.rows(ntcTable, mtu).find((row) => idOf(row) === id);
    const afterMw = final && final.mw !== null ? final.mw + (final.reserved ?? 0) : null;
    const largest = Math.max(...own.map(({ mw }) => mw ?? Infinity));
    const holders = own.filter(({ mw }) => mw === largest);
    const beforeMw = afterMw === null || holders.length === 0 ? null : afterMw + largest;
    return own.map((row) => {
      const { tso, reason, detail } = row;
      const mw = row.mw === null ? null : holders.includes(row) ? largest / holders.length : 0;
      return { mtu, calculation: name, id, kind: 'border' as const, tso, reason, detail, mw, beforeMw, afterMw };
    });
  });
}

/** The price that the study's market results give a reduction, or null without them. */
function priceOf(market: Study, { mtu, id, calculation }: Reduction): number | null {
  const prices = market.rows(tables.pricesTable, mtu);
  if (calculation === 'balancing') {
    const [from, to] = id.split('->').map((zone) => prices.find((row) => row.zone === zone)?.price);
    return from === undefined || to === undefined ? null : Math.max(0, to - from);
  }
  const binding = market.rows(tables.shadowPricesTable, mtu);
  const isKnown = market.has(tables.shadowPricesTable) && (binding.length > 0 || prices.length > 0);
  return isKnown ? (binding.find((row) => row.id === id)?.price ?? 0) : null;
}

function atItsPrice(market: Study, reduction: Reduction): Reduction {
  const [shadowPrice, { mw = null, calculation }] = [priceOf(market, reduction), reduction];
  if (shadowPrice === null || mw === null) return { ...reduction, shadowPrice };
  const lossEur = (shadowPrice * mw * market.settings.mtuMinutes) / 60;
  return {
    ...reduction,
    shadowPrice,
    lossEur,
    estimate: calculation === 'balancing' ? 'price-spread' : 'shadow-price',
  };
}

/**
 * The market is cleared again without the reductions. What it gains is shared by shadow price times volume: that
 * product alone overstates the loss, since the price falls as capacity returns.
 */
function byClearingAgain({ market }: OperatedDay, own: Calculated, reductions: Reduction[], solver: Solver) {
  const byMtu = groupBy(reductions, ({ mtu }) => mtu);
  const taken = (mtu: Mtu, id: string) => volumeOf((byMtu.get(mtu) ?? []).filter((one) => one.id === id));
  const restored = (mtus: readonly Mtu[]): Table => {
    if (own.name === 'day-ahead') {
      const rows = mtus.flatMap((mtu) =>
        market.rows(constraintsTable, mtu).map((row) => ({ ...row, mtu, ram: row.ram + taken(mtu, row.id) })),
      );
      return withPtdfs(constraintsTable, rows, market.table(constraintsTable));
    }
    const rows = mtus.flatMap((mtu) => {
      // A direction that was reduced to nothing may have no row.
      const closed = own.results.rows(tables.borderReductionsTable, mtu).map(({ from, to }) => ({ from, to, mw: 0 }));
      const borders = new Map([...closed, ...market.rows(ntcTable, mtu)].map((row) => [idOf(row), row]));
      return [...borders].map(([id, row]) => ({ ...row, mtu, mw: (row.mw ?? 0) + taken(mtu, id) }));
    });
    return tableOf(ntcTable, rows);
  };
  const valued = new Map<Reduction, Reduction>();
  const comparisons = clearedTwice(market, own.mtus, (mtu) => byMtu.has(mtu), restored, solver);
  for (const { bids, mtus, actual, otherwise } of comparisons) {
    const [without, withThem] = [otherwise, actual].map((all) => sumOf(all, ({ energySurplus }) => energySurplus));
    const priced = mtus.flatMap((mtu, at) =>
      (byMtu.get(mtu) ?? []).map((reduction) => {
        const shadowPrice = actual[at].shadowPrices.find(({ id }) => id === reduction.id)?.price ?? 0;
        return { reduction, shadowPrice, mw: reduction.mw ?? 0 };
      }),
    );
    const isPriced = priced.some(({ shadowPrice, mw }) => shadowPrice * mw > 0);
    const weights = priced.map(({ shadowPrice, mw }) => (isPriced ? shadowPrice * mw : mw));
    const eurPerWeight = Math.max(0, without - withThem) / (sumOf(weights, (weight) => weight) || 1);
    priced.forEach(({ reduction, shadowPrice }, at) => {
      const loss = reduction.mw === null ? {} : { lossEur: weights[at] * eurPerWeight, estimate: bids };
      valued.set(reduction, { ...reduction, shadowPrice, ...loss });
    });
  }
  return valued;
}

/** Core day-ahead methodology, Art. 20(13); Core balancing, Art. 14(4); SEE balancing, Art. 10(4). */
export function reductionsOf(operated: OperatedDay, solver: Solver): Table[] {
  const { market, calculations } = operated;
  return calculations.flatMap((own) => {
    if (own.name === 'intraday') return [];
    const found = own.mtus.flatMap((mtu) => {
      const actions = actionsInGrid(market, mtu);
      const ofMtu = own.name === 'day-ahead' ? onCnecs(own, market, mtu) : onBorders(own, mtu);
      return ofMtu.map((reduction): Reduction => ({ ...reduction, actionsInGrid: actions }));
    });
    const cleared = own.name === 'balancing' ? undefined : byClearingAgain(operated, own, found, solver);
    const reductions = found.map((reduction) => cleared?.get(reduction) ?? atItsPrice(market, reduction));
    if (own.name !== 'day-ahead') return [tableOf(reductionsTable, reductions)];
    const affected = [...groupBy(found, ({ mtu }) => mtu)].flatMap(([mtu, ofMtu]) => {
      const ids = unique(ofMtu.map(({ id }) => id));
      return own.results
        .rows(constraintsTable, mtu)
        .filter(({ id }) => ids.includes(id))
        .map((row) => ({ ...row, mtu }));
    });
    const components = withPtdfs(tables.reducedConstraintsTable, affected, own.results.table(constraintsTable));
    return [tableOf(reductionsTable, reductions), components];
  });
}
