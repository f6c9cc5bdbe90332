// One day goes through its stages, so the tests build on one another.
import { Installation } from '@tieline/platform/testing';
import type { RunningService } from '@tieline/platform/testing';
import { allocate, dayAhead } from '@tieline/processes';
import { csvChunks, filesInMemory, findTable, Study } from '@tieline/tables';
import type { Table } from '@tieline/tables';
import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { csv, Day, DAY, FILES, MTU, until } from '../test/day';
import { PUBLISHED_TABLES } from './tables/published-tables';

const AT = `day: "${DAY}", mtu: "${MTU}"`;
const SECRETS = /alder|willow/i;

let installation: Installation;
let service: RunningService;
let day: Day;
let results: Record<string, Table[]>;

const ask = (query: string) => service.client('/graphql').ask(query);
const refusalOf = async (query: string) => (await service.client('/graphql').send(query)).errors?.[0].message;
const rowsOf = async (field: string, given: string, columns: string) =>
  (await ask(`{ ${field}(${given}) { rows { ${columns} } } }`))[field].rows;
const curvesField = (mtu = MTU, to = 'BE') =>
  `valueCurves(day: "${DAY}", mtu: "${mtu}", from: "FR", to: "${to}", product: aFRR)`;
const download = (field: string, query = '', headers = {}) =>
  service.get(`/downloads/${field}.csv?day=${DAY}${query}`, headers);

/** Every download that is there, by field. */
async function everything(): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const { field } of PUBLISHED_TABLES) {
    const response = await download(field);
    const text = await response.text();
    expect([200, 404], text).toContain(response.status);
    if (response.ok) files.set(field, text);
  }
  return files;
}

/** The same files as one study. */
async function calculated(): Promise<Record<string, Table[]>> {
  const files: Record<string, string> = {};
  for (const [provider, own] of Object.entries(FILES)) {
    for (const [name, text] of Object.entries(own)) {
      const isOwn = ['cnecs.csv', 'gsk.csv', 'contingencies.csv'].includes(name);
      const key = isOwn ? name.replace('.csv', `-${provider}.csv`) : name;
      files[key] = files[key] ? files[key] + text.slice(text.indexOf('\n') + 1) : text;
    }
  }
  const study = new Study(filesInMemory({ ...files, 'study.json': JSON.stringify({ day: DAY }) }));
  const capacities = await dayAhead(study);
  return { 'day-ahead': capacities, allocate: await allocate(study.with(capacities)) };
}

beforeAll(async () => {
  results = await calculated();
  installation = await Installation.create();
  service = await installation.start();
  day = new Day(installation, service);
  await day.operate('driveByHand');
  await day.submitAll('operator', 'Elia', 'RTE', 'TenneT BV');
  expect(await day.submit('RTE', 'ltn.csv', csv('from,to,mw', 'FR,NL,much'))).toHaveLength(1);
});

afterAll(() => installation.remove());

describe('the stages', () => {
  it('show nothing of a day that is calculated and not published', async () => {
    await day.driveTo('individual_validation');
    expect(await day.submit('RTE', 'gsk.csv', csv('zone,node,share', 'FR,2,2'))).toEqual([
      expect.stringContaining('late'),
    ]);
    expect(await ask('{ days { day } }')).toEqual({ days: [] });
    expect((await everything()).size).toBe(0);
    expect(await refusalOf(`{ feasibility(${AT}, netPositions: []) { feasible } }`)).toContain('nothing is published');
    expect((await ask(`{ dataQuality(region: "core", day: "${DAY}") { deliveries } }`)).dataQuality).toEqual([
      { deliveries: 0 },
    ]);
  });

  it('show only the parameters before nominations until the day is final', async () => {
    await day.driveTo('final');
    expect([...(await everything()).keys()]).toEqual(['domainBeforeNominations', 'ltaDomainBeforeNominations']);
    expect(await refusalOf(`{ allocations(${AT}) { totalCount } }`)).toBe(
      `allocations is not published for ${DAY} in core`,
    );
    expect(await refusalOf(`{ ${curvesField()} { limitMw } }`)).toBe(`valueCurves is not published for ${DAY} in core`);
    const slice = `{ domainSlice(${AT}, x: { zone: "BE" }, y: { zone: "FR" }) { basis atcBox { vertices { x } } } }`;
    expect((await ask(slice)).domainSlice).toEqual({ basis: 'before_nominations', atcBox: null });
  });

  it('show the market only after the capacities', async () => {
    await day.driveTo('published');
    expect(await refusalOf(`{ prices(${AT}) { totalCount } }`)).toContain('not published');
    await day.submitAll('rcc');
    await until(() => ask(`{ prices(${AT}) { totalCount } forecastErrors(${AT}) { totalCount } }`));
    const { days } = await ask(
      '{ days { region day zones borders { from to } fallbacks { mtu } publications { part version } } }',
    );
    expect(days).toMatchObject([{ region: 'core', day: DAY, zones: ['BE', 'FR', 'NL'], fallbacks: [] }]);
    expect(days[0].borders).toHaveLength(3);
    expect(days[0].publications.map(({ part }) => part).sort()).toEqual([
      'allocate',
      'couple',
      'day_ahead',
      'pre_final',
      'validate_forecast',
    ]);
  });
});

describe('a published day', () => {
  it('has the figures of the command line', async () => {
    const published = await everything();
    const compared = PUBLISHED_TABLES.flatMap(({ field, parts: [part], definition }) => {
      const table = published.has(field) && findTable(results[part] ?? [], definition);
      if (table && table.length > 0) expect(published.get(field), field).toBe([...csvChunks(table)].join(''));
      return table && table.length > 0 ? [field] : [];
    });
    const inputs = ['longTermAllocations', 'longTermNominations', 'externalConstraints', 'staticGridModel'];
    expect(compared).toEqual(expect.arrayContaining([...inputs, 'domain', 'allocations', 'procuredBids']));
  });

  it('answers every column of the handbook, with as many rows as the download', async () => {
    await day.submit('Elia', 'activations.csv', csv('from,to,product,mw', 'FR,BE,aFRR,10'));
    await day.publishRun('settle');
    const published = await everything();
    expect([...published.keys()]).toContain('capacityUse');
    for (const { field, columns } of (await ask('{ handbook { field columns { name } } }')).handbook) {
      if (!published.has(field)) continue;
      const names = columns.map(({ name }) => (name === 'ptdfs' ? 'ptdfs { hub value }' : name)).join(' ');
      const page = (await ask(`{ ${field}(day: "${DAY}") { totalCount rows { ${names} } } }`))[field];
      expect([page.totalCount, page.rows.length], field).toEqual(
        Array(2).fill(parse(published.get(field)!).length - 1),
      );
    }
    expect(await rowsOf('capacityUse', `${AT}, from: "FR", to: "BE", product: aFRR`, 'usedMw')).toEqual([
      { usedMw: 10 },
    ]);
  });

  it('names no bid', async () => {
    const bids = await rowsOf('procuredBids', AT, 'zone price offeredMw acceptedMw');
    expect(bids).toContainEqual({ zone: 'FR', price: 5, offeredMw: 400, acceptedMw: expect.any(Number) });
    expect([...(await everything()).values()].join()).not.toMatch(/(BE|FR|NL) bid/);
  });

  it('filters by time, border, zone, TSO and presolved', async () => {
    const range = `day: "${DAY}", start: "${DAY}T12:00", end: "${DAY}T14:00", border: "10YFR-RTE------C-BE"`;
    const atcs = await rowsOf('atcs', range, 'mtu from');
    expect(atcs.map(({ mtu, from }) => `${mtu.slice(11, 13)} ${from}`)).toEqual(['10 BE', '10 FR', '11 BE', '11 FR']);
    expect(await rowsOf('atcs', `${AT}, zone: "nl"`, 'mw')).toHaveLength(4);
    const all = await rowsOf('domain', AT, 'id tso presolved');
    expect(await rowsOf('domain', `${AT}, tso: "elia"`, 'id')).toHaveLength(3);
    for (const wanted of [true, false]) {
      const expected = all.filter(({ presolved }) => presolved === wanted);
      expect(expected).not.toEqual([]);
      expect(await rowsOf('domain', `${AT}, presolved: ${wanted}`, 'id tso presolved')).toEqual(expected);
    }
  });

  it('pages across MTUs, and gives the same rows as a file', async () => {
    const given = `day: "${DAY}", presolved: true, tso: "RTE"`;
    const rows: object[] = [];
    let page;
    do {
      const after = JSON.stringify(page?.pageInfo.endCursor ?? null);
      page = (
        await ask(
          `{ domain(${given}, first: 7, after: ${after}) { download pageInfo { hasNextPage endCursor } rows { mtu id } } }`,
        )
      ).domain;
      rows.push(...page.rows);
    } while (page.pageInfo.hasNextPage);
    expect(rows).toHaveLength(48);
    expect(parse(await (await service.get(page.download)).text(), { columns: true })).toMatchObject(rows);
    expect(await refusalOf(`{ domain(day: "${DAY}", after: "${page.pageInfo.endCursor}") { totalCount } }`)).toContain(
      'another query',
    );
  });

  it('lets a file be cached for long only where its version is named', async () => {
    const [latest, named] = [await download('domain'), await download('domain', '&region=core&version=1')];
    expect([latest, named].map(({ headers }) => headers.get('cache-control'))).toEqual([
      'public, no-cache',
      'public, max-age=86400',
    ]);
    const held = { 'if-none-match': latest.headers.get('etag')! };
    expect((await download('domain', '', held)).status).toBe(304);
    expect((await download('domain', '&presolved=true', held)).status).toBe(200);
  });

  it.each([
    ['day: "1999-01-01"', `nothing is published for 1999-01-01; the latest day is ${DAY}`],
    [`${AT}, region: "nordic"`, 'region: "nordic" is not one of core, see'],
    [`${AT}, version: 9`, 'has no version 9'],
    [`${AT}, timeframe: intraday`, 'atcs of intraday is not published'],
    [`day: "${DAY}", mtu: "${DAY}T10:07Z"`, 'does not start an MTU of 60 minutes'],
    [`day: "${DAY}", start: "${MTU}", end: "${MTU}"`, 'is not after the start'],
    [`${AT}, zone: "XX"`, 'zone: "XX" is not one of'],
    [`${AT}, border: "BE"`, 'is not like BE-FR'],
    [`${AT}, first: 5001`, 'first: 5001 is not from 1 to 5000'],
    [`${AT}, after: "page 2"`, 'this is not a cursor'],
  ])('refuses %s', async (given, message) => {
    expect(await refusalOf(`{ atcs(${given}) { totalCount } }`)).toContain(message);
  });

  it.each([
    ['bidResults', '', 404, 'there is no download'],
    ['domain', '&presolve=true', 400, 'presolved'],
    ['domain', '&presolved=maybe', 400, 'is not one of true, false'],
    ['domain', '&tso=a&tso=b', 400, 'give it once'],
    ['domain', '&version=0', 400, 'no whole number'],
  ])('refuses the download %s%s', async (field, query, status, message) => {
    const response = await download(field, query);
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(message)]);
  });

  it('counts what each provider has sent', async () => {
    const { dataQuality } = await ask(
      `{ dataQuality(day: "${DAY}", provider: "rte") { dataset onTime refused late missing versions } }`,
    );
    expect(dataQuality).toContainEqual({ dataset: 'gsk', onTime: 1, refused: 0, late: 1, missing: 0, versions: 1 });
    expect(dataQuality).toContainEqual({ dataset: 'ltn', onTime: 0, refused: 1, late: 0, missing: 1, versions: 0 });
    const silent = parse(await (await download('dataQuality', '&provider=APG&dataset=cnecs')).text(), {
      columns: true,
    });
    expect(silent[0]).toMatchObject({ provider: 'APG', dataset: 'cnecs', missing: '1' });
  });
});

describe("JAO's layouts", () => {
  it('hold the rows of the ordinary download, under the same arguments', async () => {
    const get = (file: string) => service.get(`/downloads/jao/${file}?day=${DAY}&presolved=true`);
    const rows = parse(await (await download('domain', '&presolved=true')).text(), { columns: true });
    const { data, totalRowsWithFilter } = await (await get('domain.json')).json();
    expect(totalRowsWithFilter).toBeGreaterThan(24);
    expect(data.map(({ dateTimeUtc, ram }) => [dateTimeUtc, ram])).toEqual(rows.map(({ mtu, ram }) => [mtu, +ram]));
    const web = parse(await (await get('domain.csv')).text(), { columns: true, delimiter: ';' });
    expect(web.map(({ Ram }) => +Ram)).toEqual(data.map(({ ram }) => ram));
    expect([(await get('atcs.json')).status, (await get('domain.xml')).status]).toEqual([404, 404]);
  });
});

describe('the tools', () => {
  const feasibility = async (given: string) =>
    (await ask(`{ feasibility(${AT}, ${given}) { feasible basis maxFactor limitedBy loadings { id margin } } }`))
      .feasibility;

  it('end a trade where the published maximum exchange is', async () => {
    const [{ mw }] = await rowsOf('maxExchanges', `${AT}, from: "FR", to: "BE"`, 'mw');
    const found = await feasibility(`basis: final, exchanges: [{ from: "FR", to: "BE", mw: ${2 * mw} }]`);
    expect(found).toMatchObject({ feasible: false, maxFactor: expect.closeTo(0.5, 6), limitedBy: ['Alder opposite'] });
    const positions = `netPositions: [{ zone: "FR", mw: ${mw} }, { zone: "BE", mw: ${-mw} }]`;
    expect(await feasibility(`basis: final, ${positions}`)).toMatchObject({ feasible: true });
    expect(await feasibility(positions)).toMatchObject({ feasible: false, basis: 'after_allocation' });
  });

  it("put the market's outcome on the edge of its domain", async () => {
    const prices = await rowsOf('prices', AT, 'zone netPosition');
    const positions = prices.map(({ zone, netPosition }) => `{ zone: "${zone}", mw: ${netPosition} }`);
    expect(await feasibility(`netPositions: [${positions}]`)).toMatchObject({
      feasible: true,
      maxFactor: expect.closeTo(1, 4),
    });
    const { domainSlice } = await ask(`{ domainSlice(${AT}, x: { zone: "BE" }, y: { zone: "FR" }) {
      reference marketPoint { x y } flowBased { edges { ids } } hull { vertices { x y } } bilateral { vertices { x } } atcBox { edges { ids } } } }`);
    const point = { x: expect.closeTo(prices[0].netPosition, 2), y: expect.closeTo(prices[1].netPosition, 2) };
    expect(domainSlice).toMatchObject({ reference: 'market', marketPoint: point });
    expect(domainSlice.hull.vertices).toContainEqual(point);
    const presolved = (await rowsOf('domain', `${AT}, presolved: true`, 'id')).map(({ id }) => id);
    expect(domainSlice.flowBased.edges.flatMap(({ ids }) => ids).sort()).toEqual(presolved.sort());
    expect([domainSlice.bilateral.vertices.length, domainSlice.atcBox.edges.length]).toEqual([6, 4]);
  });

  it.each([
    [`feasibility(${AT}) { feasible }`, 'give either netPositions or exchanges'],
    [`feasibility(${AT}, netPositions: [{ zone: "FR", mw: 90 }]) { feasible }`, 'sum to 90.0 MW'],
    [`domainSlice(${AT}, x: { zone: "FR" }, y: { from: "BE" }) { basis }`, 'y: give either zone, or from and to'],
    [`domainSlice(${AT}, x: { zone: "FR" }, y: { zone: "FR" }) { basis }`, 'span no plane'],
  ])('refuse %s', async (query, message) => {
    expect(await refusalOf(`{ ${query} }`)).toContain(message);
  });
});

describe('the value curves', () => {
  const codeOf = async (mtu: string) =>
    (await service.client('/graphql').send(`{ ${curvesField(mtu)} { limitMw } }`)).errors?.[0].extensions.code;

  it('pass through the published allocation, with the published value for energy beside it', async () => {
    const { valueCurves } = await ask(`{ ${curvesField()} {
      allocatedMw limitMw limitPercent joinedMtus steps { fromMw toMw energyValue reserveValue } } }`);
    const border = `${AT}, from: "FR", to: "BE", product: aFRR`;
    const [[{ mw }], [{ energyValue }]] = [
      await rowsOf('allocations', border, 'mw'),
      await rowsOf('marketValues', border, 'energyValue'),
    ];
    expect(valueCurves).toMatchObject({ allocatedMw: mw, limitPercent: 10, joinedMtus: [MTU] });
    const { steps, limitMw } = valueCurves;
    const last = steps.find(({ toMw }) => toMw === mw);
    expect(last.energyValue).toBeCloseTo(energyValue, 2);
    expect(last.reserveValue).toBeGreaterThan(last.energyValue);
    expect(steps[0].fromMw).toBe(0);
    expect(steps.at(-1).toMw).toBeGreaterThan(limitMw);
  });

  it('are refused for what is no border or no MTU, and many at once cost too much', async () => {
    expect(await refusalOf(`{ ${curvesField(MTU, 'PL')} { limitMw } }`)).toBe('FR->PL is no border of core');
    expect(await refusalOf(`{ ${curvesField('2026-06-18T10:00:00Z')} { limitMw } }`)).toContain('belongs to');
    const many = ['a', 'b', 'c', 'd', 'e'].map((alias) => `${alias}: ${curvesField()} { limitMw }`);
    const { errors } = await service.client('/graphql').send(`{ ${many.join(' ')} }`);
    expect(errors[0].extensions.code).toBe('TOO_COMPLEX');
  });

  it('join equal requests, turn away what exceeds the queue, and still answer what they know', async () => {
    const hours = [11, 12, 13, 14, 15, 16, 17, 18, 19, 20].map((hour) => `${DAY}T${hour}:00:00Z`);
    expect(await Promise.all(hours.map(() => codeOf(`${DAY}T09:00:00Z`)))).toEqual(hours.map(() => undefined));
    const codes = await Promise.all([...hours, MTU].map(codeOf));
    expect(new Set(codes)).toEqual(new Set([undefined, 'UNAVAILABLE']));
    expect(codes.at(-1)).toBeUndefined();
    expect(await codeOf(hours[codes.indexOf('UNAVAILABLE')])).toBeUndefined();
  });
});

describe('a withheld CNEC', () => {
  const list = csv('id', 'Alder direct');
  const report = async () => {
    const { reports } = await ask('{ reports { kind download } }');
    const texts = await Promise.all(reports.map(async (own) => (await service.get(own.download)).text()));
    return texts.join();
  };

  it('is named by its own TSO only', async () => {
    expect(await day.submit('RTE', 'withheld-cnecs.csv', list)).toEqual([
      expect.stringContaining('may only withhold its own'),
    ]);
  });

  it('is hidden in every table, filter, tool and report, also once they have been served', async () => {
    await day.publishRun('report');
    expect(await report()).toContain('Alder opposite');
    const before = await download('domain');
    expect(await day.submit('Elia', 'withheld-cnecs.csv', list)).toEqual([]);

    const ids = (await ask(`{ withheldCnecs(day: "${DAY}") { id } }`)).withheldCnecs.map(({ id }) => id);
    expect(ids).toEqual(Array(3).fill(expect.stringMatching(/^withheld-[0-9a-f]{16}$/)));
    expect((await download('domain', '', { 'if-none-match': before.headers.get('etag') })).status).toBe(200);
    for (const [field, text] of await everything()) expect(text, field).not.toMatch(SECRETS);
    expect(await (await service.get(`/downloads/jao/domain.json?day=${DAY}`)).text()).not.toMatch(SECRETS);
    for (const filter of ['id: "Alder direct"', 'cneName: "Alder line"', 'contEic: "10T-WILLOW"', 'search: "lder"'])
      expect(await rowsOf('domain', `${AT}, ${filter}`, 'id'), filter).toEqual([]);
    const rows = await rowsOf('domain', `day: "${DAY}", id: "${ids[0]}"`, 'tso cneName');
    expect(rows).toHaveLength(24);
    expect(await rowsOf('staticGridModel', `day: "${DAY}", id: "${rows[0].cneName}"`, 'from toZone')).toEqual([
      { from: 'withheld', toZone: null },
    ]);

    const tools = await ask(`{
      feasibility(${AT}, exchanges: [{ from: "FR", to: "BE", mw: 9000 }]) { limitedBy loadings { id } }
      domainSlice(${AT}, x: { zone: "BE" }, y: { zone: "FR" }) { flowBased { edges { ids } } } }`);
    expect(JSON.stringify(tools)).not.toMatch(SECRETS);
    expect(ids).toContain(tools.feasibility.limitedBy[0]);
    const reports = await report();
    expect(reports.match(SECRETS)).toBeNull();
    expect(reports).toContain(tools.feasibility.limitedBy[0]);
  });

  it("stays hidden when a later day's list drops it", async () => {
    expect(await day.submit('Elia', 'withheld-cnecs.csv', csv('id'), '2026-06-18')).toEqual([]);
    expect(await (await download('domain')).text()).not.toMatch(SECRETS);
  });
});

describe('a correction', () => {
  it('is a new version with its reason and the same anonymous ids, and a cursor stays on its own', async () => {
    const ofElia = `${AT}, tso: "Elia"`;
    const before = await rowsOf('domain', ofElia, 'id iva');
    const { pageInfo } = (await ask(`{ domain(${ofElia}, first: 1) { pageInfo { endCursor } } }`)).domain;
    await day.operate('reopen', 'reason: "The Alder line is back"');
    expect(await day.submit('Elia', 'validation.csv', csv('id,kind,mw,tso,reason'))).toEqual([]);
    await day.driveTo('published');

    const { domain } = await ask(`{ domain(${ofElia}) { publication { version correction } rows { id iva } } }`);
    expect(domain.publication).toEqual({ version: 2, correction: expect.stringMatching(/^The withheld-\w+ is back$/) });
    expect(before.map(({ iva }) => iva)).toContain(30);
    expect(domain.rows).toEqual(before.map(({ id }) => ({ id, iva: 0 })));
    expect(await rowsOf('domain', `${ofElia}, version: 1`, 'id iva')).toEqual(before);
    expect(await rowsOf('domain', `${ofElia}, after: "${pageInfo.endCursor}"`, 'id iva')).toEqual(before.slice(1));
  });
});

it('opens GraphiQL with a query that works, and has no mutation', async () => {
  const html = await (await service.get('/graphql', { accept: 'text/html' })).text();
  const { defaultQuery } = JSON.parse(/application\/json">(.*)<\/script>/.exec(html)![1]);
  expect((await ask(defaultQuery)).prices.rows).toHaveLength(3);
  expect(await ask('{ __schema { mutationType { name } } }')).toEqual({ __schema: { mutationType: null } });
});
