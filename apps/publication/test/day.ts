import { SMALL_DAY } from '@tieline/platform/testing';
import type { Installation, RunningService } from '@tieline/platform/testing';
import { expect, vi } from 'vitest';

export const DAY = '2026-06-17';
export const MTU = '2026-06-17T10:00:00Z';
export const csv = (...lines: string[]) => `${lines.join('\n')}\n`;

/** The small day, with names on Elia's line and a reduction that mentions them. */
export const FILES = {
  ...SMALL_DAY,
  Elia: {
    'contingencies.csv': csv('id,element,eic', 'Loss of Willow,2,10T-WILLOW'),
    ...SMALL_DAY.Elia,
    'cnecs.csv': csv(
      'id,element,direction,contingency,fmax,frm,name,eic',
      'Alder direct,1,direct,,1000,100,Alder line,10T-ALDER',
      'Alder opposite,1,opposite,,1000,100,Alder line,10T-ALDER',
      'Alder after Willow,1,opposite,Loss of Willow,3000,100,Alder line,10T-ALDER',
    ),
    'ltn.csv': csv('from,to,mw', 'FR,BE,50'),
    'external-constraints.csv': csv('zone,direction,mw', 'BE,export,5000'),
    'validation.csv': csv(
      'id,kind,mw,tso,reason,detail',
      'Alder opposite,iva,30,Elia,forced-outage,The Alder line would trip on the loss of Willow',
    ),
  },
};

/** Drives the day-ahead timeframe of `core` by hand, over the CCC's and the RCC's service. */
export class Day {
  private readonly key = `{ region: "core", day: "${DAY}" }`;

  constructor(
    private readonly installation: Installation,
    private readonly service: RunningService,
  ) {}

  async as(provider: string, path = '/ccc/graphql') {
    const isTso = provider !== 'operator' && provider !== 'rcc';
    const token = await (isTso ? this.installation.token('tso', provider) : this.installation.token(provider));
    return this.service.client(path, token);
  }

  async operate(mutation: string, given = '') {
    await (await this.as('operator')).ask(`mutation { ${mutation}(delivery: ${this.key}, ${given}) { stage } }`);
  }

  /** The faults. */
  async submit(provider: string, name: string, text: string, day = DAY): Promise<string[]> {
    const { submitFile } = await (
      await this.as(provider)
    ).ask(
      `mutation ($file: File!) { submitFile(delivery: { region: "core", day: "${day}" }, file: $file) {
        ... on Rejection { faults { message } } } }`,
      { file: { name, text } },
    );
    return (submitFile.faults ?? []).map(({ message }) => message);
  }

  async submitAll(...providers: (keyof typeof FILES)[]): Promise<void> {
    for (const provider of providers)
      for (const [name, text] of Object.entries(FILES[provider]))
        expect(await this.submit(provider, name, text), name).toEqual([]);
  }

  async driveTo(goal: string): Promise<void> {
    const [operator, rcc] = [await this.as('operator'), await this.as('rcc', '/rcc/graphql')];
    await until(async () => {
      const { stage } = (await operator.ask(`{ delivery(key: ${this.key}) { stage } }`)).delivery;
      if (stage === goal) return;
      // Either is refused while the stage calculates.
      for (const { id } of (await rcc.ask('{ awaitingConfirmation { id } }')).awaitingConfirmation)
        await rcc.send(`mutation { confirmAllocation(runId: ${id}) { stage } }`);
      await operator.send(`mutation { advance(delivery: ${this.key}, from: ${stage}) { stage } }`);
      throw new Error(`the day is at ${stage}`);
    });
  }

  /** Runs `report` or `settle` on the day, and makes it public. */
  async publishRun(process: string): Promise<void> {
    const { startRun } = await (
      await this.as('operator')
    ).ask(`mutation { startRun(delivery: ${this.key}, process: ${process}) { id } }`);
    const rcc = await this.as('rcc', '/rcc/graphql');
    await until(() => rcc.ask(`mutation { publishReports(runId: ${startRun.id}) { id } }`));
  }
}

export function until<Result>(check: () => Promise<Result>): Promise<Result> {
  return vi.waitFor(check, { timeout: 100_000, interval: 100 });
}
