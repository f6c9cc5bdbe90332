import { flowOn, operationallyAdjusted, reliabilityMargin } from '@tieline/capacity';
import { didYouMean, groupBy, InputError, looseName, TTC_DIRECTIONS, UNDATED } from '@tieline/market';
import {
  cellError,
  cnecsTable,
  corridorHistoryTable,
  flowHistoryTable,
  frmTable,
  normalTtcTable,
  reliabilityMarginsTable,
  riskLevelsTable,
  tableOf,
} from '@tieline/tables';
import type { Row, Study, Table, TableDefinition } from '@tieline/tables';
import { givenDomainOf, netPositionsAt } from './inputs/given-domain';
import type { Process } from './process';

/** Realised less expected flow, by the two approaches of Core day-ahead methodology, Art. 8(5a). */
interface Deviation {
  readonly id: string;
  readonly upper: number;
  readonly lower: number | null;
}

const PERCENTILES = { cnec: 90, corridor: 95 };

type HistoryRow = Row<typeof flowHistoryTable>;

/** Eq. 2, from the MTU's domain and realised net positions: F0,Core holds `Fref - PTDF * NPref`. */
function expectedFlows(study: Study, mtu: string): (row: HistoryRow) => number {
  const given = givenDomainOf(study, mtu);
  const positions = given && netPositionsAt(study, mtu, given.listed.region);
  const places = new Map(given?.rows.map(({ id }, place) => [id, place]));
  return (row) => {
    const place = places.get(row.id) ?? -1;
    const fcore = place < 0 ? null : (given?.rows[place].fcore ?? null);
    if (given && positions && fcore !== null) return fcore + flowOn(given.listed, place, positions);
    throw cellError(
      row,
      'expectedMw',
      `a value is needed, or for this MTU netPositions and a domain with the fcore of ${row.id}`,
    );
  };
}

function deviationsOf(study: Study): Deviation[] {
  return [...groupBy(study.allRows(flowHistoryTable), ({ mtu }) => mtu ?? UNDATED)].flatMap(([mtu, rows]) => {
    let expectedOf: ((row: HistoryRow) => number) | undefined;
    return rows.map((row) => ({
      id: row.id,
      upper: row.realisedMw - (row.expectedMw ?? (expectedOf ??= expectedFlows(study, mtu))(row)),
      lower: row.expectedWithDispatchMw === null ? null : row.realisedMw - row.expectedWithDispatchMw,
    }));
  });
}

/**
 * Art. 8(5)(b): each CNEC takes the deviations of its element. Those are the base case's, in its own direction or else
 * the other one's reversed. An element with no base-case history pools its contingencies.
 */
function byElement(study: Study, byId: ReadonlyMap<string, readonly Deviation[]>): Map<string, readonly Deviation[]> {
  const { origin } = study.require(cnecsTable);
  const cnecs = new Map(study.allRows(cnecsTable).map((row) => [row.id, row]));
  const unknown = [...byId.keys()].find((id) => !cnecs.has(id));
  if (unknown)
    throw new InputError(`"${unknown}" has a history, and is not in this table`, {
      file: origin?.file ?? cnecsTable.name,
    });
  const samples = new Map<string, readonly Deviation[]>();
  for (const sharing of groupBy(cnecs.values(), ({ element }) => element).values()) {
    const observed = sharing.filter(({ id }) => byId.has(id));
    const inBaseCase = observed.filter(({ contingency }) => contingency === null);
    const sources = inBaseCase.length > 0 ? inBaseCase : observed;
    for (const { id, direction } of sources.length > 0 ? sharing : []) {
      const along = sources.filter((source) => source.direction === direction);
      const sign = along.length > 0 ? 1 : -1;
      const deviations = (along.length > 0 ? along : sources).flatMap((source) => byId.get(source.id) ?? []);
      samples.set(
        id,
        deviations.map(({ upper, lower }) => ({
          id,
          upper: sign * upper,
          lower: lower === null ? null : sign * lower,
        })),
      );
    }
  }
  return samples;
}

/** A margin holds for a whole period, and so must what it rests on. */
function undatedRows<D extends TableDefinition>(study: Study, definition: D): Row<D>[] {
  const rows = study.allRows(definition);
  const dated = rows.find(({ mtu }) => mtu !== null);
  if (dated)
    throw new InputError('this holds for the whole period, so it takes no MTU', { ...dated.at, column: 'mtu' });
  return rows;
}

/** By CNEC, the percentile of a TSO that has its own risk level (Core intraday methodology, Art. 9(2)). */
function ownPercentiles(study: Study): Map<string, number> {
  const levels = undatedRows(study, riskLevelsTable);
  const cnecs = levels.length > 0 ? study.allRows(cnecsTable) : [];
  const percentiles = new Map<string, number>();
  for (const level of levels) {
    const own = cnecs.filter(({ tso }) => tso !== null && looseName(tso) === looseName(level.tso));
    if (own.length === 0) throw cellError(level, 'tso', `the cnecs table has no CNEC of "${level.tso}"`);
    // Of two TSOs that share a CNEC, the more careful one holds.
    for (const { id } of own) percentiles.set(id, Math.max(percentiles.get(id) ?? 0, 100 - level.riskPercent));
  }
  return percentiles;
}

/** SEE balancing methodology, Art. 5(9). A flow into the zone that exceeds its forecast endangers the import. */
function ofCorridors(study: Study): Table {
  const { percentile = PERCENTILES.corridor } = study.settings.reliabilityMargins;
  const histories = groupBy(study.allRows(corridorHistoryTable), ({ corridor }) => corridor);
  const ttcs = undatedRows(study, normalTtcTable);
  for (const row of ttcs.filter(({ corridor }) => !histories.has(corridor)))
    throw cellError(row, 'corridor', `"${row.corridor}" has no history${didYouMean(row.corridor, histories.keys())}`);
  const rows = [...histories].flatMap(([corridor, history]) =>
    TTC_DIRECTIONS.map((direction) => {
      const deviations = history.map(
        ({ realisedMw, expectedMw }) => (direction === 'import' ? 1 : -1) * (realisedMw - expectedMw),
      );
      const mw = reliabilityMargin(deviations, percentile);
      const ttc = ttcs.find((row) => row.corridor === corridor && row.direction === direction);
      return { corridor, direction, mw: ttc ? operationallyAdjusted(mw, ttc.mw) : mw };
    }),
  );
  return tableOf(reliabilityMarginsTable, rows);
}

/** Core day-ahead methodology, Art. 8. */
function ofCnecs(study: Study): Table {
  study.require(flowHistoryTable);
  const { level, percentile: common = PERCENTILES.cnec } = study.settings.reliabilityMargins;
  const percentiles = ownPercentiles(study);
  const byId = groupBy(deviationsOf(study), ({ id }) => id);
  const rows = [...(level === 'cne' ? byElement(study, byId) : byId)].map(([id, deviations]) => {
    const percentile = percentiles.get(id) ?? common;
    const lower = deviations.flatMap((deviation) => deviation.lower ?? []);
    const mw = reliabilityMargin(
      deviations.map(({ upper }) => upper),
      percentile,
    );
    return {
      id,
      mw,
      lowerMw: lower.length > 0 ? reliabilityMargin(lower, percentile) : null,
      samples: deviations.length,
    };
  });
  return tableOf(frmTable, rows);
}

/** Reliability margins from a history of expected and realised flows. */
export const reliabilityMargins: Process = (study) => {
  const corridors = study.has(corridorHistoryTable) ? [ofCorridors(study)] : [];
  return Promise.resolve(
    corridors.length > 0 && !study.has(flowHistoryTable) ? corridors : [ofCnecs(study), ...corridors],
  );
};
