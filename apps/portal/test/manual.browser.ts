// No browser is needed here, but the example is, and these tests share it.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { printed } from './browser';

const queries = ['README.md', 'docs/publication.md'].flatMap((page) => {
  const text = readFileSync(new URL(`../../../${page}`, import.meta.url), 'utf8');
  return [...text.matchAll(/```graphql\n(.*?)```/gs)].map(([, query], place) => ({ page, place: place + 1, query }));
});

test.each(queries)('query $place of $page is answered on the example', async ({ query }) => {
  const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query }) };
  const { data, errors } = await (await fetch(`${printed().address}/graphql`, request)).json();
  expect(errors).toBeUndefined();
  for (const answer of Object.values(data)) expect([null, []]).not.toContainEqual(answer?.rows ?? answer);
});
