// The rounds of the runs that are under way. They go when their run ends, in the same transaction.
import { bufferOf } from '@tieline/platform';
import type { CalculationEntity } from '@tieline/platform';
import type { Share } from '@tieline/processes';
import { setImmediate } from 'node:timers/promises';
import type { EntityManager } from 'typeorm';
import type { PackedShare, PieceAddress, Plan, Round, ShareAddress } from './round';

const AT_SHARE = 'round_id = $1 AND place = $2';
const AT_PIECE = `${AT_SHARE} AND table_name = $3 AND mtu = $4`;
const PIECE_COLUMNS = 'table_name, selection, mtu, row_count, packed';

type Changed<Row = unknown> = [rows: Row[], count: number];

/** Gives the round's id, or nothing if an earlier attempt has added it. */
export async function addRound(
  manager: EntityManager,
  calculationId: number,
  productVersion: string,
  recipe: Plan['recipe'],
  { key, shares, warnings }: Round,
): Promise<number | undefined> {
  const added = await manager.query<{ id: number }[]>(
    `WITH added AS (
       INSERT INTO round (calculation_id, key, product_version, plan) VALUES ($1, $2, $3, $4)
       ON CONFLICT DO NOTHING RETURNING id)
     INSERT INTO share (round_id, place, part, mtus)
     SELECT id, number - 1, own ->> 'part', ARRAY(SELECT json_array_elements_text(own -> 'mtus'))
     FROM added, json_array_elements($5::text::json) WITH ORDINALITY AS given (own, number) RETURNING round_id AS id`,
    [calculationId, key, productVersion, JSON.stringify({ recipe, warnings } satisfies Plan), JSON.stringify(shares)],
  );
  return added.at(0)?.id;
}

/** The latest plan, and by key the rounds whose results are in. What another release has calculated is dropped. */
export async function roundsOf(
  manager: EntityManager,
  calculationId: number,
  productVersion: string,
): Promise<{ plan?: Plan; complete: Record<string, number> }> {
  await dropRounds(manager, calculationId, productVersion);
  const rounds = await manager.query<{ id: number; key: string; plan: string; is_complete: boolean }[]>(
    'SELECT id, key, plan, is_complete FROM round WHERE calculation_id = $1 ORDER BY id',
    [calculationId],
  );
  const latest = rounds.at(-1);
  return {
    plan: latest && (JSON.parse(latest.plan) as Plan),
    complete: Object.fromEntries(rounds.filter((round) => round.is_complete).map(({ key, id }) => [key, id])),
  };
}

/** All, or all but those of one release. False if there were none. */
export async function dropRounds(manager: EntityManager, calculationId: number, keptVersion = ''): Promise<boolean> {
  const [, count] = await manager.query<Changed>(
    'DELETE FROM round WHERE calculation_id = $1 AND product_version <> $2',
    [calculationId, keptVersion],
  );
  return count > 0;
}

export interface TakenShare extends Share {
  readonly attempts: number;
  readonly error: string | null;
  readonly productVersion: string;
  readonly recipe: Plan['recipe'];
}

/** Counts an attempt. Gives nothing for a share that has its result, or whose run has ended. */
export async function takeShare(
  manager: EntityManager,
  { roundId, place }: ShareAddress,
): Promise<TakenShare | undefined> {
  const [rows] = await manager.query<Changed<Omit<TakenShare, 'recipe'> & { plan: string }>>(
    `UPDATE share SET attempts = attempts + 1 FROM round WHERE round.id = round_id AND ${AT_SHARE} AND result IS NULL
     RETURNING part, mtus, attempts, error, plan, product_version AS "productVersion"`,
    [roundId, place],
  );
  return rows.map(({ plan, ...share }) => ({ ...share, recipe: (JSON.parse(plan) as Plan).recipe })).at(0);
}

/** Notes why an attempt has failed. Without a cause it does not count. */
export async function returnShare(manager: EntityManager, at: ShareAddress, cause: string | null): Promise<void> {
  await manager.query(
    `UPDATE share SET error = coalesce($3, error), attempts = attempts - ($3::text IS NULL)::integer WHERE ${AT_SHARE}`,
    [at.roundId, at.place, cause],
  );
}

/** In the caller's transaction. Of two workers with the same share, the second changes nothing. */
export async function saveShare(
  manager: EntityManager,
  { roundId, place }: ShareAddress,
  { result, hasFault, pieces }: PackedShare,
): Promise<void> {
  const [, count] = await manager.query<Changed>(
    `UPDATE share SET result = $3, has_fault = $4 WHERE ${AT_SHARE} AND result IS NULL`,
    [roundId, place, bufferOf(result), hasFault],
  );
  for (const { tableName, selection, mtu, rowCount, packed } of count > 0 ? pieces : []) {
    await manager.query(
      `INSERT INTO share_piece (round_id, place, ${PIECE_COLUMNS}) VALUES ($1, $2, $3, $4, $5, $6, $7)`,
      [roundId, place, tableName, selection, mtu, rowCount, bufferOf(packed)],
    );
  }
}

/**
 * How far a round has come, for a caller who has locked its run. `isLast` is true once: when every result is in, or
 * every one up to a fault.
 */
export async function countRound(
  manager: EntityManager,
  roundId: number,
): Promise<{ progress: CalculationEntity['progress']; isLast: boolean }> {
  const shares = await manager.query<{ part: string; size: number; isDone: boolean; hasFault: boolean }[]>(
    `SELECT part, cardinality(mtus) AS size, result IS NOT NULL AS "isDone", has_fault AS "hasFault"
     FROM share WHERE round_id = $1 ORDER BY place`,
    [roundId],
  );
  if (shares.length === 0) return { progress: null, isLast: false };
  const sizeOf = (own: typeof shares) => own.reduce((sum, { size }) => sum + size, 0);
  const progress = { step: shares[0].part, done: sizeOf(shares.filter(({ isDone }) => isDone)), total: sizeOf(shares) };
  if (shares.find(({ isDone, hasFault }) => !isDone || hasFault)?.isDone === false) return { progress, isLast: false };
  const [, count] = await manager.query<Changed>(
    'UPDATE round SET is_complete = true WHERE id = $1 AND NOT is_complete',
    [roundId],
  );
  return { progress, isLast: count > 0 };
}

async function bytesOf(manager: EntityManager, sql: string, values: unknown[]): Promise<Uint8Array> {
  const bytes = (await manager.query<{ bytes: Uint8Array | null }[]>(sql, values)).at(0)?.bytes;
  if (!bytes) throw new Error("a share's result is missing");
  return bytes;
}

export function shareResultAt(manager: EntityManager, { roundId, place }: ShareAddress): Promise<Uint8Array> {
  return bytesOf(manager, `SELECT result AS bytes FROM share WHERE ${AT_SHARE}`, [roundId, place]);
}

export function pieceAt(manager: EntityManager, { roundId, place, tableName, mtu }: PieceAddress): Promise<Uint8Array> {
  const sql = `SELECT packed AS bytes FROM share_piece WHERE ${AT_PIECE} AND selection = 'all'`;
  return bytesOf(manager, sql, [roundId, place, tableName, mtu]);
}

/** Makes pieces a run's results, without their bytes leaving the database. */
export async function copyPieces(
  manager: EntityManager,
  runId: number,
  pieces: readonly PieceAddress[],
): Promise<void> {
  for (const { roundId, place, tableName, mtu } of pieces) {
    const copied = await manager.query<unknown[]>(
      `INSERT INTO run_result (run_id, ${PIECE_COLUMNS}) SELECT $5, ${PIECE_COLUMNS} FROM share_piece WHERE ${AT_PIECE}
       RETURNING selection`,
      [roundId, place, tableName, mtu, runId],
    );
    if (copied.length === 0) throw new Error(`${tableName} of ${mtu} is missing from its share`);
    // The embedded database answers without ever yielding to the event loop.
    await setImmediate();
  }
}
