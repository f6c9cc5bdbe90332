// docs/guides/administrator.md, typed against the tests' PostgreSQL.
import { POSTGRES } from '@tieline/platform/testing';
import type { Installation } from '@tieline/platform/testing';
import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { blocksOf, typeIn } from '../../../tools/manual.mjs';

export const GUIDE = 'docs/guides/administrator.md';

/** Only the server's address and the names in it differ from the page. */
export function administratorOf({ folder, env, databaseName }: Installation) {
  const server = new URL(POSTGRES!);
  const own = (text: string) =>
    text.replaceAll('localhost:5432', server.host).replace(/tieline_(?=user|data|restored)/g, `${databaseName}_`);
  const [create, variables, start, tokens, watch, backUp, restore, ...others] = blocksOf(GUIDE, 'sh').map(own);
  expect(others).toEqual([]);
  const PASSWORD = randomUUID();
  const superuser = {
    ...{ PGHOST: server.hostname, PGPORT: server.port, PGDATABASE: server.pathname.slice(1) },
    ...{ PGUSER: server.username, PGPASSWORD: decodeURIComponent(server.password) },
  };
  const type = async (block: string, more = {}) => {
    const { status, stdout, stderr } = await typeIn(block, { cwd: folder, env: { ...env, PASSWORD, ...more } });
    expect(status, block + stderr).toBe(0);
    return stdout;
  };
  const asSuperuser = (block: string) => type(own(block), superuser);
  const urlOf = (database: string) => own(`postgres://tieline_user:${PASSWORD}@localhost:5432/${database}`);
  return {
    blocks: { create, tokens, watch, backUp, restore },
    /** The arguments of each process. */
    processes: [...start.matchAll(/tieline (.*)/g)].map(([, given]) => given.split(' ')),
    urlOf,
    asSuperuser,
    type: (block: string) => type(variables + block),
    remove: () =>
      asSuperuser(`for name in tieline_data tieline_restored; do dropdb --if-exists --force $name; done
        dropuser --if-exists tieline_user`),
  };
}
