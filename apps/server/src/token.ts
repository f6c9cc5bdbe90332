import { InputError } from '@tieline/market';
import { Database, readEnvironment, readSecret, secretFor, signToken, TOKEN_PURPOSE } from '@tieline/platform';
import type { Role } from '@tieline/platform';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const MS_PER_HOUR = 3_600_000;
const MOST_HOURS = 24 * 366;

export interface TokenOptions {
  readonly role: Role;
  readonly tso?: string;
  readonly subject?: string;
  readonly regions?: readonly string[];
  readonly hours: string;
}

/** Whoever can read the data folder or the database may issue tokens. */
export async function issueToken(
  env: NodeJS.ProcessEnv,
  { role, tso, subject, regions, hours }: TokenOptions,
): Promise<string> {
  if ((role === 'tso') !== Boolean(tso)) throw new InputError('--tso goes with the role tso, and with no other');
  if (!(Number(hours) > 0 && Number(hours) <= MOST_HOURS))
    throw new InputError(`--hours: "${hours}" is not above 0 and up to ${MOST_HOURS}`);
  const database = new Database(readEnvironment(env).database);
  if ('url' in database.location) await database.open();
  else if (!existsSync(join(database.location.folder, 'database')))
    console.error(
      `warning: no service has run on ${database.location.folder}. ` +
        'For a service elsewhere, set its TIELINE_DATA or DATABASE_URL, or it will refuse this token.',
    );
  const secret = await readSecret(database).finally(() => database.close());
  const expiresAt = new Date(Date.now() + Number(hours) * MS_PER_HOUR);
  return signToken(
    secretFor(secret, TOKEN_PURPOSE),
    { subject: subject || tso || role, role, tso, regions },
    expiresAt,
  );
}
