import { DATASETS } from '@tieline/operations';
import { Installation, PATIENTLY, playersOn, SMALL_DAY } from '@tieline/platform/testing';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { openSocket } from '../test/sockets';

const PAGE = readFileSync(new URL('../../../docs/service.md', import.meta.url), 'utf8');
/** A GraphQL block with its first line, and the JSON block that follows it. */
const STEP = /```graphql\n# (?:tso )?([^,]+), (\S+?)(, until it answers)?\n([^`]+)```[^`]*```json\n([^`]+)```/g;

/** The page rounds away the solver's last digits. */
const nearly = (_, value) => (typeof value === 'number' ? expect.closeTo(value, 4) : value);

function remember(variables, answer): void {
  for (const [name, value] of Object.entries(answer ?? {})) {
    if (typeof value === 'object') remember(variables, value);
    else variables[name] = value;
  }
}

test('each query of the manual gives the answer that follows it', async () => {
  const installation = await Installation.create();
  onTestFinished(() => installation.remove());
  const service = await installation.start();
  const { tokens, submit, submitAll } = await playersOn(installation, service);
  tokens.regulator = await installation.token('regulator');
  const key = { region: 'core', day: '2026-06-17' };
  await submitAll(key, ['Elia']);
  for (const [name, text] of Object.entries(SMALL_DAY.Elia))
    if (name !== 'lta.csv') await submit('Elia', key, name, text);

  const steps = [...PAGE.matchAll(STEP)];
  expect(steps).toHaveLength(PAGE.match(/```graphql/g).length);
  const known = {};
  for (const [, who, path, repeats, query, stated] of steps) {
    const variables = Object.fromEntries([...query.matchAll(/\$(\w+)/g)].map(([, name]) => [name, known[name]]));
    const expected = JSON.parse(stated, nearly);
    let answer;
    const ask = async () => (answer = await service.client(path, tokens[who]).ask(query, variables));
    if (query.startsWith('subscription')) {
      const { send, messages } = await openSocket(service, tokens[who], path);
      send({ id: '1', type: 'subscribe', payload: { query, variables } });
      await expect.poll(() => messages.at(-1)?.type, PATIENTLY).toBe('complete');
      expect(messages.at(-2).payload, query).toEqual({ data: expected });
    } else if (repeats) await expect.poll(ask, { ...PATIENTLY, message: query }).toMatchObject(expected);
    else expect(await ask(), query).toMatchObject(expected);
    remember(known, answer);
  }
}, 300_000);

test('the manual has each data set with its provider, its gate and whether it lasts', () => {
  const rows = [...PAGE.matchAll(/^\| (operator|TSO|RCC) +\| `?([a-z -]+?)`? +\| (yes|no) +\|(.*)$/gm)];
  const stated = rows.flatMap(([, provider, dueBy, lasts, names]) =>
    [...names.matchAll(/`(.+?)`/g)].map(([, name]) => `${name}: ${provider.toLowerCase()}, ${dueBy}, ${lasts}`),
  );
  const actual = DATASETS.map(
    ({ name, provider, dueBy, lasts }) => `${name}: ${provider}, ${dueBy ?? 'never late'}, ${lasts ? 'yes' : 'no'}`,
  );
  expect(stated.sort()).toEqual(actual.sort());
});
