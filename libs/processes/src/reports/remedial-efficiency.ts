import { InputError, unique } from '@tieline/market';
import type { Mtu } from '@tieline/market';
import type { Solver } from '@tieline/numerics';
import * as tables from '@tieline/tables';
import type { Study, Table } from '@tieline/tables';
import { availableActionsOf, hasActions } from '../inputs/actions/available-actions';
import { Grids, hasGrid } from '../inputs/grid';
import { clearedTwice, withPtdfs } from './counterfactual';
import type { Calculated, OperatedDay } from './operated-day';

const { constraintsTable, initialConstraintsTable, tableOf } = tables;

/** Core day-ahead methodology, Art. 16(7)(a). A TSO with CNECs and no action has a row too, for (b). */
function actionsByTso(day: string, { results, mtus }: Calculated): Table[] {
  if (!hasGrid(results)) return [];
  const grids = new Grids(results);
  const offered = (hasActions(results) ? mtus : []).flatMap((mtu) => {
    const actions = grids.attempt(mtu, (grid) => availableActionsOf(results, mtu, grid));
    // The optimisation had none of them either, and the MTU is listed as a fallback.
    return actions instanceof InputError ? [] : [...new Map(actions.map(({ id, tso }) => [id, tso])).values()];
  });
  const applied = mtus.flatMap((mtu) => [
    ...new Map(results.rows(tables.remedialActionsTable, mtu).map(({ id, tso }) => [id, tso])).values(),
  ]);
  const owners = unique<unknown>(results.table(constraintsTable)?.columns.tso ?? []).filter(
    (tso) => typeof tso === 'string',
  );
  const rows = unique([...owners, ...offered]).map((tso) => {
    const countIn = (list: readonly (string | null)[]) => list.filter((own) => own === tso).length;
    return { day, tso, offered: countIn(offered), applied: countIn(applied) };
  });
  return [tableOf(tables.actionsByTsoTable, rows)];
}

/** Art. 16(7)(c). */
function bindingTables(results: Study, mtu: Mtu, shadowPrices: readonly { id: string; price: number }[]): Table[] {
  const prices = new Map(shadowPrices.filter(({ price }) => price !== 0).map(({ id, price }) => [id, price]));
  const initial = results.rows(initialConstraintsTable, mtu).filter(({ id }) => prices.has(id));
  const final = results.rows(constraintsTable, mtu).flatMap((row) => {
    const shadowPrice = prices.get(row.id);
    const initialRam = initial.find(({ id }) => id === row.id)?.ram ?? null;
    return shadowPrice ? [{ ...row, mtu, shadowPrice, initialRam, ram: row.ram + (row.reserved ?? 0) }] : [];
  });
  return [
    withPtdfs(tables.bindingCnecsTable, final, results.table(constraintsTable)),
    withPtdfs(
      tables.initialBindingCnecsTable,
      initial.map((row) => ({ ...row, mtu })),
      results.table(initialConstraintsTable),
    ),
  ];
}

/** Art. 16(7)(c) and (d), for the MTUs that had an optimisation and have bids. */
function marketEffects(market: Study, { results, mtus }: Calculated, solver: Solver): Table[] {
  const initial = results.table(initialConstraintsTable);
  if (!initial) return [];
  const optimised = mtus.filter((mtu) => results.rows(tables.optimisationTable, mtu).length > 0);
  const withoutActions = () => ({ ...initial, definition: constraintsTable });
  const found: Table[] = [];
  for (const { mtus: joined, actual, otherwise } of clearedTwice(market, optimised, () => true, withoutActions, solver))
    joined.forEach((mtu, at) => {
      const points = actual[at].prices.flatMap(({ zone, price, netPosition }) =>
        otherwise[at].prices
          .filter((row) => row.zone === zone)
          .map((row) => ({
            mtu,
            zone,
            price,
            netPosition,
            initialPrice: row.price,
            initialNetPosition: row.netPosition,
          })),
      );
      const welfare = { mtu, withActions: actual[at].energySurplus, withoutActions: otherwise[at].energySurplus };
      found.push(
        tableOf(tables.remedialWelfareTable, [welfare]),
        tableOf(tables.clearingPointsTable, points),
        ...bindingTables(results, mtu, actual[at].shadowPrices),
      );
    });
  return found;
}

/** The efficiency of the day-ahead optimisation of remedial actions (Core day-ahead methodology, Art. 16(7)). */
export function remedialEfficiencyOf({ day, market, calculations }: OperatedDay, solver: Solver): Table[] {
  const dayAhead = calculations.find(({ name }) => name === 'day-ahead');
  return dayAhead ? [...actionsByTso(day, dayAhead), ...marketEffects(market, dayAhead, solver)] : [];
}
