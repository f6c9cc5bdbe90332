import { unique } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Row, Table, TableDefinition } from '@tieline/tables';

const SAME_MW = 1e-6;

/** One MTU's result tables, without the validation and with it. */
type Results = readonly [before: readonly Table[], after: readonly Table[]];

function rowsIn<D extends TableDefinition>(results: readonly Table[], definition: D): Row<D>[] {
  const table = tables.findTable(tables.mergeTables(results), definition);
  return table ? tables.rowsOf(table) : [];
}

function paired<D extends TableDefinition>(results: Results, definition: D, keyOf: (row: Row<D>) => string) {
  const [before, after] = results.map((own) => new Map(rowsIn(own, definition).map((row) => [keyOf(row), row])));
  return unique([...after.keys(), ...before.keys()]).map((key) => ({
    row: (after.get(key) ?? before.get(key)) as Row<D>,
    before: before.get(key),
    after: after.get(key),
  }));
}

function adjustmentsIn(results: readonly Table[]) {
  return [
    ...rowsIn(results, tables.validationReductionsTable).map(({ id, tso, requestedMw, mw }) => ({
      id,
      tso,
      requestedMw,
      mw,
    })),
    ...rowsIn(results, tables.borderReductionsTable).map(({ from, to, tso, mw }) => ({
      id: `${from}-${to}`,
      tso,
      requestedMw: null,
      mw,
    })),
  ];
}

/** The other providers' adjustments are in both results. */
function newAdjustments(results: Results) {
  const [before, after] = results.map(adjustmentsIn);
  return after.filter(({ id, tso, requestedMw }) => {
    const twin = before.findIndex((own) => own.id === id && own.tso === tso && own.requestedMw === requestedMw);
    if (twin >= 0) before.splice(twin, 1);
    return twin < 0;
  });
}

function borderChanges(results: Results, definition: typeof tables.atcTable | typeof tables.ntcTable) {
  return paired(results, definition, ({ from, to }) => `${from} ${to}`).map(({ row: { from, to }, before, after }) => ({
    from,
    to,
    before: before?.mw ?? null,
    after: after?.mw ?? null,
  }));
}

/** What a validation does to one MTU. */
export function effectOf(results: Results) {
  const status = rowsIn(results[1], tables.statusTable).at(0);
  return {
    fallback: status && status.method !== 'calculated' ? (status.detail ?? status.method) : null,
    adjustments: newAdjustments(results),
    constraints: paired(results, tables.constraintsTable, ({ id }) => id)
      .map(({ row: { id, tso }, before, after }) => ({
        id,
        tso,
        ramBefore: before?.ram ?? null,
        ramAfter: after?.ram ?? null,
        presolvedBefore: before?.presolved ?? false,
        presolvedAfter: after?.presolved ?? false,
      }))
      .filter(
        (row) =>
          row.presolvedBefore !== row.presolvedAfter || Math.abs((row.ramAfter ?? 0) - (row.ramBefore ?? 0)) > SAME_MW,
      ),
    netPositionLimits: paired(results, tables.netPositionLimitsTable, ({ zone }) => zone).map(
      ({ row: { zone }, before, after }) => ({
        zone,
        minBefore: before?.min ?? null,
        minAfter: after?.min ?? null,
        maxBefore: before?.max ?? null,
        maxAfter: after?.max ?? null,
      }),
    ),
    atcs: borderChanges(results, tables.atcTable),
    ntcs: borderChanges(results, tables.ntcTable),
  };
}
