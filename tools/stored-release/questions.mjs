// What the release is asked about its data. The fields come from its own schemas, so that none is forgotten.
import { buildClientSchema, getIntrospectionQuery, getNamedType, isLeafType, isRequiredArgument } from 'graphql';
import { DAY, keyOf, literalOf, OPEN_DAY, REGION } from './play.mjs';

/** These say nothing of what is stored: they follow the clock, or what the release itself has to offer. */
const NOT_STORED = ['now', 'due', 'providers', 'pageInfo', 'timeframes'];
const FIELDS_PER_QUERY = 12;

/** A type's fields that need no argument. A run or a submission within another thing is named by its id. */
function selectionOf(type, depth = 3, isWithin = false) {
  const fields = getNamedType(type).getFields();
  if (isWithin && ['Run', 'Submission'].includes(getNamedType(type).name)) return '{ id }';
  const own = Object.values(fields).flatMap(({ name, type: inner, args }) => {
    if (NOT_STORED.includes(name) || args.some(isRequiredArgument)) return [];
    if (isLeafType(getNamedType(inner))) return [name];
    return depth > 0 ? [`${name} ${selectionOf(inner, depth - 1, true)}`] : [];
  });
  return `{ ${own.join(' ')} }`;
}

/** One service, and a way to write a field of its `Query` with all that it answers. */
async function serviceAt(service, path, token) {
  const client = service.client(path, token);
  const fields = buildClientSchema(await client.ask(getIntrospectionQuery()))
    .getQueryType()
    .getFields();
  const whole = (name, given) => `${name}${given ? `(${given})` : ''} ${selectionOf(fields[name].type)}`;
  return { ...client, fields, whole };
}

/** Each published table in each of its timeframes and versions. */
async function ofPublication(service) {
  const { ask, send, fields, whole } = await serviceAt(service, '/graphql');
  const day = `region: "${REGION}", day: "${DAY}"`;
  const { handbook, publications } = await ask(
    `{ handbook { field timeframes } publications(${day}) { timeframe version } }`,
  );
  const [tables, downloads] = [[], []];
  for (const { field, timeframes } of handbook) {
    const takesTimeframe = fields[field].args.some(({ name }) => name === 'timeframe');
    const editions = publications
      .filter(({ timeframe }) => timeframes.includes(timeframe))
      .map(({ timeframe, version }) => `${takesTimeframe ? `timeframe: ${timeframe}, ` : ''}version: ${version}`);
    for (const edition of new Set(editions)) {
      const query = whole(field, `${day}, ${edition}, first: 100`);
      const { data, errors } = await send(`{ ${query} }`);
      if (errors?.some(({ extensions }) => extensions.code !== 'NOT_FOUND')) throw new Error(JSON.stringify(errors));
      if (errors) continue;
      tables.push(`${field}_${tables.length}: ${query}`);
      if (['domain', 'allocations'].includes(field)) downloads.push({ path: data[field].download });
    }
  }
  const lists = [
    ...['days', 'reports'].map((name) => whole(name, `region: "${REGION}", lastDay: "${DAY}"`)),
    ...['publications', 'withheldCnecs'].map((name) => whole(name, day)),
  ];
  const batches = [lists];
  while (tables.length > 0) batches.push(tables.splice(0, FIELDS_PER_QUERY));
  return [...batches.map((batch) => ({ path: '/graphql', query: `{ ${batch.join(' ')} }` })), ...downloads];
}

/** Every run below `firstUnended` with its tables and its export, every submission, and the audit log so far. */
async function ofCalculator(service, token, firstUnended) {
  const { ask, whole } = await serviceAt(service, '/ccc/graphql', token);
  const keys = [...['day_ahead', 'intraday', 'balancing'].map((timeframe) => keyOf(DAY, timeframe)), keyOf(OPEN_DAY)];
  const ended = `region: "${REGION}", before: ${firstUnended}`;
  const { runs, auditLog } = await ask(`{ runs(${ended}) { id outcome { tables { name } } } auditLog { id } }`);
  const submissionsOf = (key) => whole('submissions', `delivery: ${literalOf(key)}`);
  const submissions = [];
  for (const key of keys) submissions.push(...(await ask(`{ ${submissionsOf(key)} }`)).submissions);
  const succeeded = runs.filter(({ outcome }) => outcome);
  const rowsOf = ({ name }) => `${name}: rows(table: "${name}") { rows hasMore }`;
  const queries = [
    whole('me'),
    whole('runs', ended),
    whole('auditLog', `before: ${auditLog[0].id + 1}, first: ${auditLog[0].id}`),
    ...keys.map(submissionsOf),
    ...keys.filter(({ day }) => day === DAY).map((key) => whole('delivery', `key: ${literalOf(key)}`)),
    ...succeeded.map(({ id, outcome }) => `run(id: ${id}) { ${outcome.tables.map(rowsOf).join(' ')} }`),
  ];
  const paths = [
    ...succeeded.map(({ id }) => `/ccc/runs/${id}/study.zip`),
    ...submissions.map(({ id, version }) => `/ccc/submissions/${id}${version ? '' : '/acknowledgement.xml'}`),
  ];
  return [
    ...queries.map((query) => ({ as: 'operator', path: '/ccc/graphql', query: `{ ${query} }` })),
    { as: 'Elia', path: '/ccc/graphql', query: `{ ${whole('me')} ${submissionsOf(keys[0])} }` },
    ...paths.map((path) => ({ as: 'operator', path })),
  ];
}

async function ofRcc(service, token) {
  const { whole } = await serviceAt(service, '/rcc/graphql', token);
  const validation = whole('forecastValidation', `region: "${REGION}", day: "${DAY}"`);
  return [{ as: 'rcc', path: '/rcc/graphql', query: `{ ${whole('me')} ${validation} }` }];
}

/** Each has a `path`, perhaps a `query`, and in `as` whose token it takes. */
export async function questionsFor(service, tokens, firstUnended) {
  return [
    ...(await ofCalculator(service, tokens.operator, firstUnended)),
    ...(await ofRcc(service, tokens.rcc)),
    ...(await ofPublication(service)),
  ];
}
