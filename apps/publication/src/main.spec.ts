import { dayOf, marketTime, mtusOfDay } from '@tieline/market';
import { exampleStudy } from '@tieline/synthetic';
import { columnsOf, filesInMemory, Study } from '@tieline/tables';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { runExample } from '../test/command-line';
import { RunningService } from '../test/running-service';
import { PUBLISHED_TABLES } from './published-tables';

type Row = Record<string, unknown>;
interface Page {
  rows: Row[];
  totalCount: number;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

const folder = mkdtempSync(join(tmpdir(), 'tieline-service-'));
const study = new Study(filesInMemory(exampleStudy()));
const day = study.settings.day as string;
const mtus = mtusOfDay(day, study.settings.mtuMinutes);
const mtu = mtus[10];

const started: RunningService[] = [];
let service: RunningService;
let results: Record<string, Row[]>;
let whileStarting: number[];

function start(settings?: NodeJS.ProcessEnv): RunningService {
  // West of Greenwich, where a date that is read as an instant slips by a day.
  started.push(new RunningService({ TIELINE_DATA: folder, TZ: 'America/Los_Angeles', ...settings }));
  return started[started.length - 1];
}

/** The rows of a published table as the command line has them. */
function calculated(field: string): Row[] {
  const { step, definition } = PUBLISHED_TABLES.find((table) => table.field === field)!;
  return results[`${step}/${definition.name}`].map((row) => ({
    ...Object.fromEntries(Object.keys(columnsOf(definition)).map((name) => [name, row[name] ?? null])),
    ...(definition.hasPtdf && {
      ptdfs: Object.keys(row)
        .filter((name) => name.startsWith('ptdf_'))
        .map((name) => ({ hub: name.slice('ptdf_'.length), value: row[name] })),
    }),
  }));
}

async function page(field: string, filters: string, columns: string, after: string | null = null): Promise<Page> {
  const { data, errors } = await service.query<{ page: Page }>(
    `query ($after: String) { page: ${field}(day: "${day}", after: $after, ${filters}) {
      totalCount pageInfo { hasNextPage endCursor } rows { ${columns} } } }`,
    { after },
  );
  expect(errors).toBeUndefined();
  return data.page;
}

async function allPages(field: string, filters: string, columns: string): Promise<Row[]> {
  let last = await page(field, filters, columns);
  const rows = [...last.rows];
  while (last.pageInfo.hasNextPage) {
    last = await page(field, filters, columns, last.pageInfo.endCursor);
    expect(last.rows).not.toEqual([]);
    rows.push(...last.rows);
  }
  expect(last.totalCount).toBe(rows.length);
  return rows;
}

beforeAll(async () => {
  const running = runExample(join(folder, 'study'));
  service = start();
  await service.untilItSays('calculating the example');
  whileStarting = (await Promise.all([service.get('/health'), service.get('/graphql')])).map(({ status }) => status);
  results = await running;
  await service.untilItSays('Ready');
});

afterAll(async () => {
  await Promise.all(started.map((each) => each.stop('SIGKILL')));
  rmSync(folder, { recursive: true });
});

describe('the first start', () => {
  it('is not healthy until the example is stored', async () => {
    expect(whileStarting).toEqual([503, 503]);
    expect((await service.get('/health')).status).toBe(200);
  });

  it('publishes the day', async () => {
    const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
    expect(await service.query('{ days { day mtus title synthetic productVersion } }')).toEqual({
      data: { days: [{ day, mtus, title: study.settings.title, synthetic: true, productVersion: version }] },
    });
  });

  it.each(PUBLISHED_TABLES)('gives $field as the command line does', async ({ field, definition }) => {
    const { hasPtdf } = definition;
    const columns = Object.keys(columnsOf(definition)).join(' ') + (hasPtdf ? ' ptdfs { hub value }' : '');
    const expected = calculated(field).filter((row) => !hasPtdf || row.mtu === mtu);
    if (field !== 'curativeCnecs') expect(expected).not.toEqual([]);
    expect(await allPages(field, hasPtdf ? `mtu: "${mtu}"` : '', columns)).toEqual(expected);
  });
});

describe('a query', () => {
  it('pages through the presolved rows of the whole day', async () => {
    const expected = calculated('domain').filter(({ presolved }) => presolved);
    const rows = await allPages('domain', `presolved: true, first: ${Math.ceil(expected.length / 7)}`, 'mtu id');
    expect(rows).toEqual(expected.map(({ mtu, id }) => ({ mtu, id })));
  });

  it('filters the rows that are not presolved', async () => {
    const expected = calculated('domain').filter((row) => row.mtu === mtu && row.presolved === false);
    const rows = await allPages('domain', `mtu: "${mtu}", presolved: false`, 'id');
    expect(rows).toEqual(expected.map(({ id }) => ({ id })));
  });

  it('filters by border, on pages that end with the last row', async () => {
    const expected = calculated('atcs').filter(({ from, to }) => from === 'DE' && to === 'FR');
    expect(expected).toHaveLength(mtus.length);
    const filters = `from: "DE-LU", to: "10YFR-RTE------C", first: ${mtus.length / 2}`;
    expect(await allPages('atcs', filters, 'mtu from to mw')).toEqual(expected);
  });

  it('filters by product, and takes an MTU in market time', async () => {
    const filters = `mtu: "${marketTime(mtu).slice(0, 16)}", zone: "at", product: aFRR, direction: up`;
    expect(await allPages('reservePrices', filters, 'mtu zone product direction')).toEqual([
      { mtu, zone: 'AT', product: 'aFRR', direction: 'up' },
    ]);
  });

  it.each([
    ['day: "2026-02-30"', '"2026-02-30" is not a day of the calendar'],
    ['day: 20260617', 'Day needs a text in quotes, not 20260617'],
    ['day: "1999-01-01"', `nothing is published for 1999-01-01; the latest day is ${day}`],
    [`day: "${day}", mtu: "noon"`, '"noon" is not a time like'],
    [`day: "${day}", mtu: "${day}T10:07Z"`, 'does not start an MTU of'],
    [`day: "${day}", mtu: "${day}T23:00Z"`, `belongs to the delivery day ${dayOf(`${day}T23:00:00Z`)}`],
    [`day: "${day}", zone: "XX"`, 'zone: "XX" is not one of'],
    [`day: "${day}", first: 0`, 'first: 0 is not from 1 to 5000'],
    [`day: "${day}", first: 5001`, 'first: 5001 is not from 1 to 5000'],
    [`day: "${day}", after: "page 2"`, 'after: this is not a cursor'],
  ])('is refused with %s', async (given, message) => {
    const { errors } = await service.query(`{ prices(${given}) { totalCount } }`);
    expect(errors).toHaveLength(1);
    expect(errors?.[0].message).toContain(message);
    expect(errors?.[0].extensions).toEqual({ code: expect.stringMatching(/BAD_USER_INPUT|VALIDATION_FAILED/) });
  });

  it('is refused if it is a mutation', async () => {
    const { errors } = await service.query('mutation { days { day } }');
    expect(errors).toMatchObject([
      { message: expect.stringContaining('mutation'), extensions: { code: 'BAD_REQUEST' } },
    ]);
  });

  it('is refused with the cursor of another query', async () => {
    const { endCursor } = (await page('prices', 'first: 1', 'zone')).pageInfo;
    const { errors } = await service.query(
      `{ prices(day: "${day}", zone: "FR", after: "${endCursor}") { totalCount } }`,
    );
    expect(errors?.[0].message).toContain('this cursor comes from another query');
  });
});

describe('a browser', () => {
  it('gets GraphiQL from this host alone, with a query that works', async () => {
    expect((await service.get('/')).headers.get('location')).toBe('/graphql');
    const html = await (await service.get('/graphql', 'text/html')).text();
    const links = [...html.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)].map(([, link]) => link);
    expect(links).toHaveLength(5);
    for (const link of links) {
      expect(link).toMatch(/^\/graphiql\//);
      expect((await service.get(link)).status).toBe(200);
    }
    const { defaultQuery } = JSON.parse(/application\/json">(.*)<\/script>/.exec(html)![1]);
    const { data, errors } = await service.query<{ prices: Page }>(defaultQuery);
    expect(errors).toBeUndefined();
    expect(data.prices.rows).not.toEqual([]);
  });
});

describe('another start', () => {
  it('is refused on the same data folder', async () => {
    const second = start();
    expect(await second.ended).toBe(2);
    expect(second.output).toContain(`another Tieline process uses ${folder}`);
  });

  it('is refused on the same port, and writes nothing', async () => {
    const { port } = new URL(service.address);
    const second = start({ PORT: port, TIELINE_DATA: join(folder, 'other') });
    expect(await second.ended).toBe(2);
    expect(second.output).toContain(`port ${port} on 127.0.0.1 is in use`);
    expect(existsSync(join(folder, 'other'))).toBe(false);
  });

  it('reuses the data after kill -9, and stops cleanly on SIGTERM', async () => {
    const query = `{ days { day publishedAt } prices(day: "${day}") { rows { mtu zone price } } }`;
    const before = await service.query(query);
    await service.stop('SIGKILL');
    service = start();
    await service.untilItSays('Ready');
    expect(service.output).not.toContain('calculating');
    expect(await service.query(query)).toEqual(before);
    expect(await service.stop('SIGTERM')).toBe(0);
    expect(service.output).toMatch(/Stopped\.\n$/);
  });
});
