// No browser is needed here, but the example is, and these tests share it.
import { expect, test } from 'vitest';
import { blocksOf, typeIn } from '../../../tools/manual.mjs';
import { printed } from './browser';

const queries = ['README.md', 'docs/publication.md'].flatMap((page) =>
  blocksOf(page, 'graphql').map((query, place) => ({ page, place: place + 1, query })),
);

test.each(queries)('query $place of $page is answered on the example', async ({ query }) => {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query }) };
  const { data, errors } = await (await fetch(`${printed().address}/graphql`, request)).json();
  expect(errors).toBeUndefined();
  for (const answer of Object.values(data)) expect([null, []]).not.toContainEqual(answer?.rows ?? answer);
});

test('the commands of docs/publication.md get a file, and an answer with its ETag', async () => {
  const typed = blocksOf('docs/publication.md', 'sh').map((block) =>
    typeIn(block.replaceAll('http://127.0.0.1:4000', printed().address), {}),
  );
  expect(await Promise.all(typed)).toMatchObject([
    { status: 0, stdout: expect.stringMatching(/^mtu,id,.*ptdf_AT.*\n2026-06-16T22:00:00Z,/) },
    { status: 0, stdout: expect.stringMatching(/^HTTP\S+ 200 .*ETag: ".*"code":"example"/s) },
  ]);
});
