import { Installation } from '@tieline/platform/testing';
import {
  buildClientSchema,
  getIntrospectionQuery,
  getNamedType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from 'graphql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FIELDS, ROLES, ROUTES } from '../test/access-table';
import { openSocket } from '../test/sockets';

/** They name nothing that exists, so whoever is let in meets a refusal of another kind, and nothing changes. */
const SAMPLES = {
  Int: '999',
  String: '"nowhere"',
  Boolean: 'true',
  Day: '"2026-06-17"',
  Mtu: '"2026-06-17T10:00Z"',
  JSON: '{}',
};
const FILE = '{name: "actual-energy-bids.csv", text: ""}';

let installation, service;
const tokens = {};

beforeAll(async () => {
  installation = await Installation.create();
  service = await installation.start();
  for (const role of ROLES) tokens[role] = await installation.token(role, role === 'tso' ? 'Elia' : undefined);
});
afterAll(() => installation.remove());

function required(fields): string {
  return fields
    .filter(({ type, defaultValue }) => isNonNullType(type) && defaultValue === undefined)
    .map(({ name, type }) => `${name}: ${sampleOf(type.ofType)}`)
    .join(', ');
}

function sampleOf(type): string {
  if (isListType(type)) return '[]';
  if (isEnumType(type)) return type.getValues()[0].name;
  if (type.name === 'File') return FILE;
  return isInputObjectType(type) ? `{${required(Object.values(type.getFields()))}}` : SAMPLES[type.name];
}

/** By `query me`, an operation that asks for just that field. */
async function operationsAt(path: string): Promise<Record<string, string>> {
  const schema = buildClientSchema(await service.client(path, tokens.operator).ask(getIntrospectionQuery()));
  const roots = {
    query: schema.getQueryType(),
    mutation: schema.getMutationType(),
    subscription: schema.getSubscriptionType(),
  };
  return Object.fromEntries(
    Object.entries(roots).flatMap(([kind, root]) =>
      Object.values(root?.getFields() ?? {}).map(({ name, args, type }) => {
        const given = required(args);
        const selection = isLeafType(getNamedType(type)) ? '' : '{ __typename }';
        return [`${kind} ${name}`, `${kind} { ${name}${given && `(${given})`} ${selection} }`];
      }),
    ),
  );
}

/** Any other error, such as a query that is not valid, stays as it is and fails the test. */
function verdictOf(answer): string {
  const [error] = (Array.isArray(answer) ? answer : answer.errors) ?? [];
  const code = error?.extensions.code;
  if (code === 'FORBIDDEN' && /^the role \w+ may not do this/.test(error.message)) return 'forbidden';
  if (code === 'UNAUTHENTICATED') return 'needs a token';
  const isAboutData = ['NOT_FOUND', 'BAD_USER_INPUT'].includes(code) || /^\S+ comes from the/.test(error?.message);
  return !error || isAboutData ? 'let in' : JSON.stringify(error);
}

const expected = (table, role) =>
  Object.fromEntries(
    Object.entries<string[]>(table).map(([name, roles]) => [
      name,
      role === undefined ? 'needs a token' : roles.includes(role) ? 'let in' : 'forbidden',
    ]),
  );

describe.each(Object.keys(FIELDS))('%s', (path) => {
  let operations;
  beforeAll(async () => void (operations = await operationsAt(path)));

  test('the table has every root field, and no other', () => {
    expect(Object.keys(FIELDS[path]).sort()).toEqual(Object.keys(operations).sort());
  });

  test.each([undefined, ...ROLES])('over HTTP as %s', async (role) => {
    const client = service.client(path, tokens[role]);
    const found = {};
    const table = { ...FIELDS[path] };
    for (const [name, operation] of Object.entries<string>(operations)) {
      if (role && name.startsWith('subscription')) delete table[name];
      else found[name] = verdictOf(await client.send(operation));
    }
    expect(found).toEqual(expected(table, role));
  });

  // A socket takes queries and mutations too.
  test.each(ROLES)('over a WebSocket as %s', async (role) => {
    const socket = await openSocket(service, tokens[role], path);
    const found = {};
    for (const [name, operation] of Object.entries<string>(operations))
      found[name] = verdictOf(await socket.ask(operation));
    expect(found).toEqual(expected(FIELDS[path], role));
  });

  test('a WebSocket is closed without a token, with a false one and with one that has expired', async () => {
    for (const token of [
      undefined,
      `${tokens.operator}x`,
      await installation.token('operator', undefined, new Date(0)),
    ])
      expect((await (await openSocket(service, token, path)).closed).code).toBe(4403);
  });
});

test('the regulator has no mutation', () => {
  const mutations = Object.values(FIELDS).flatMap((table) =>
    Object.entries(table).filter(([name]) => name.startsWith('mutation')),
  );
  expect(mutations.filter(([, roles]) => roles.includes('regulator'))).toEqual([]);
});

test('the table has every route of both services', async () => {
  const routes = [];
  for (const name of ['ccc', 'rcc']) {
    const { service: definition } = await import(new URL(`../../../dist/${name}.js`, import.meta.url).href);
    for (const controller of Reflect.getMetadata('controllers', definition.module)) {
      const methods = Object.getOwnPropertyNames(controller.prototype).filter((own) => own !== 'constructor');
      const paths = methods.flatMap((method) => Reflect.getMetadata('path', controller.prototype[method]) ?? []);
      routes.push(...paths.map((path) => `/${Reflect.getMetadata('path', controller)}/${path}`));
    }
  }
  expect(Object.keys(ROUTES).sort()).toEqual(routes.sort());
});

test.each([undefined, ...ROLES])('the downloads as %s', async (role) => {
  const found = {};
  for (const route of Object.keys(ROUTES)) {
    const path = route.replace(':id', '999').replace(':table', 'prices').replace(':kind', 'forecast');
    const answer = await (await service.get(path, role && { authorization: `Bearer ${tokens[role]}` })).json();
    // Only the route itself says this. A path that no route serves is not found either.
    found[route] = /^there is no (run|submission) 999/.test(answer.errors[0].message)
      ? 'let in'
      : verdictOf(answer).replace('let in', 'no route');
  }
  expect(found).toEqual(expected(ROUTES, role));
});
