// What is done on the installation: something of each kind that a release stores. All of it is synthetic.
import { SMALL_DAY } from '../../libs/platform/test/small-day';
import { publishByHand, until } from '../../libs/platform/test/stored-release';
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';

export const REGION = 'triangle';
export const [DAY, OPEN_DAY, EMPTY_DAY] = ['2026-06-17', '2026-06-18', '2026-06-19'];
export const keyOf = (day, timeframe = 'day_ahead') => ({ region: REGION, day, timeframe });

const DEFINITION = {
  code: REGION,
  name: 'Synthetic triangle',
  approach: 'flow-based',
  tsos: [
    { name: 'Elia', zone: 'BE' },
    { name: 'RTE', zone: 'FR' },
    { name: 'TenneT BV', zone: 'NL', controlArea: '10YNL----------L' },
  ],
  timetables: {
    'day-ahead': { ends: { inputs: 'D-2 22:00', final: 'D-1 10:30' }, publishes: { couple: 'D-1 14:00' } },
  },
};

const VALIDATION = '\uFEFFid,kind,mw,tso,reason,detail\r\nBE-FR opposite,iva,150,Elia,forced-outage,Dépannage\r\n';
const FAULTY_DOCUMENT = '<Unknown_MarketDocument><mRID>synthetic</mRID><revisionNumber>2</revisionNumber>';

/** Comments that do not compress, and so make a study large enough to be calculated in shares. */
const BALLAST = Array.from({ length: 260 }, (_, line) => createHash('sha512').update(`${line}`).digest('base64'))
  .map((text) => `% ${text}\n`)
  .join('');

export class Play {
  constructor(service, tokens) {
    this.service = service;
    this.tokens = tokens;
  }

  /** Gives the field's answer. */
  async mutate(field, path = '/ccc/graphql', who = 'operator') {
    return Object.values(await this.service.client(path, this.tokens[who]).ask(`mutation { ${field} }`))[0];
  }

  async submit(provider, key, name, content, expected = 'Acknowledgement') {
    const file = `{ name: "${name}", base64: "${Buffer.from(content).toString('base64')}" }`;
    const field = `submitFile(delivery: ${literalOf(key)}, file: ${file}) { __typename ... on Rejection { faults { message } } }`;
    const receipt = await this.mutate(field, '/ccc/graphql', provider);
    if (receipt.__typename !== expected) throw new Error(`${name}: ${JSON.stringify(receipt)}`);
  }

  /** Two MTUs of the small day, without the RCC's actual bids. */
  async submitDay(day, grid) {
    const key = keyOf(day);
    const settings = { title: 'Synthetic triangle', synthetic: true, mtus: [`${day}T08:00:00Z`, `${day}T09:00:00Z`] };
    const operator = { ...SMALL_DAY.operator, 'study.json': JSON.stringify(settings), 'grid.m': grid };
    const files = { ...SMALL_DAY, operator, rcc: {} };
    await this.mutate(`driveByHand(delivery: ${literalOf(key)}) { stage }`);
    for (const [provider, own] of Object.entries(files))
      for (const [name, text] of Object.entries(own)) await this.submit(provider, key, name, text);
  }

  /** Starts a run, and gives its id once it has the status. */
  async run(field, status = 'succeeded', ...service) {
    const { id } = await this.mutate(`${field} { id }`, ...service);
    const operator = this.service.client('/ccc/graphql', this.tokens.operator);
    const run = await until(`the end of run ${id}`, async () => {
      const { run: own } = await operator.ask(`{ run(id: ${id}) { status error endedAt } }`);
      return own.endedAt && own;
    });
    if (run.status !== status) throw new Error(`${field}: ${JSON.stringify(run)}`);
    return id;
  }

  /** One day from its inputs to its reports, with a correction. */
  async wholeDay() {
    const key = keyOf(DAY);
    const publish = (own) => publishByHand(this.service, this.tokens, own);
    const grid = SMALL_DAY.operator['grid.m'];
    const define = 'mutation ($definition: JSON!) { defineRegion(definition: $definition) { code } }';
    await this.service.client('/ccc/graphql', this.tokens.operator).ask(define, { definition: DEFINITION });
    await this.submitDay(DAY, grid);
    await this.submit('Elia', key, 'validation.csv', VALIDATION);
    await this.submit('RTE', key, 'ltn.csv.gz', gzipSync('from,to,mw\nFR,NL,50\n'));
    await this.submit('RTE', key, 'withheld-cnecs.csv', 'id,tso\nFR-NL direct,RTE\n');
    await this.submit('RTE', key, 'lta.csv', 'from,to,mw\nFR,NL,plenty\n', 'Rejection');
    await this.submit('RTE', key, 'crac.xml', FAULTY_DOCUMENT, 'Rejection');
    await this.submit('rcc', key, 'actual-energy-bids.csv', SMALL_DAY.rcc['actual-energy-bids.csv']);
    await publish(key);
    await this.submit('Elia', key, 'lta.csv', 'from,to,mw\nBE,FR,1\n', 'Rejection');

    await this.mutate(`reopen(delivery: ${literalOf(key)}, reason: "A nomination was wrong") { stage }`);
    await this.submit('RTE', key, 'ltn.csv', 'from,to,mw\nFR,NL,80\n');
    await publish(key);

    await this.submit('operator', keyOf(DAY, 'intraday'), 'grid.m', grid);
    for (const timeframe of ['intraday', 'balancing']) await publish(keyOf(DAY, timeframe));

    const [period, asRcc] = [`region: "${REGION}", firstDay: "${DAY}", day: "${DAY}"`, ['/rcc/graphql', 'rcc']];
    await this.run(`validateForecast(${period})`, 'succeeded', ...asRcc);
    await this.run(`startRun(delivery: ${literalOf(key)}, process: settle)`);
    const report = await this.run(`writeReports(${period})`, 'succeeded', ...asRcc);
    await this.mutate(`publishReports(runId: ${report}) { id }`, ...asRcc);
    await this.run(`startRun(delivery: ${literalOf(keyOf(EMPTY_DAY))}, process: day_ahead)`, 'failed');
  }

  /** The next day has the same figures, and gets no further than the start of its calculation. Gives that run. */
  async openDay() {
    const key = keyOf(OPEN_DAY);
    await this.submitDay(OPEN_DAY, SMALL_DAY.operator['grid.m'] + BALLAST);
    await this.submit('Elia', key, 'validation.csv', VALIDATION);
    await this.submit('RTE', key, 'ltn.csv', 'from,to,mw\nFR,NL,50\n');
    return (await this.mutate(`advance(delivery: ${literalOf(key)}, from: inputs) { currentRuns { id } }`))
      .currentRuns[0].id;
  }
}

export function literalOf({ region, day, timeframe }) {
  return `{ region: "${region}", day: "${day}", timeframe: ${timeframe} }`;
}
