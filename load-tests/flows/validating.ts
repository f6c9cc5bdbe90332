// The RCC's validation of the forecast, day by day and then over the period.
import { ask, REGION, sum, until } from './client.ts';
import type { Client } from './client.ts';
import { RUN, untilSucceeded } from './driving.ts';
import type { Run } from './driving.ts';
import { submit } from './submitting.ts';
import type { Upload } from './submitting.ts';

interface Validation {
  readonly summary: { validatedMtus: number; daysNotValidated: number; welfareGain: number };
  readonly days: readonly { day: string; validated: boolean; welfareGain: number }[];
  readonly mtus: readonly { welfareLoss: number }[];
}

export interface Period {
  readonly days: readonly string[];
  readonly mtusPerDay: number;
}

const TOLERANCE_EUR = 1;

const asRcc = <Data>(client: Client, name: string, query: string) =>
  ask<Data>(client, { name, service: 'rcc', as: 'rcc', query });

async function validationOf(client: Client, choice: string): Promise<Validation | undefined> {
  const query = `{ found: forecastValidation(region: "${REGION}", ${choice}) {
    summary { validatedMtus daysNotValidated welfareGain } days { day validated welfareGain } mtus { welfareLoss } } }`;
  return (await asRcc<{ found: Validation | null }>(client, 'validation', query)).found ?? undefined;
}

function checkWhole(client: Client, { days, mtusPerDay }: Period, found: Validation): void {
  const { summary, mtus } = found;
  const count = days.length * mtusPerDay;
  const isWhole = summary.validatedMtus === count && mtus.length === count && summary.daysNotValidated === 0;
  client.check('every MTU is validated', isWhole, summary);
  const validated = found.days.filter((own) => own.validated).map(({ day }) => day);
  client.check('every day is validated', validated.join() === days.join(), found.days);
  const least = Math.min(...mtus.map(({ welfareLoss }) => welfareLoss));
  client.check('no forecast does better than the actual bids', least > -TOLERANCE_EUR, least);
}

/** Each day's actual bids start its validation. Gives the days' welfare gains. */
export async function validateDays(client: Client, period: Period, actualBids: readonly Upload[]): Promise<number[]> {
  for (const [at, day] of period.days.entries()) await submit(client, day, actualBids[at]);
  const gains: number[] = [];
  for (const day of period.days) {
    const found = await until(client, `${day} is validated`, () => validationOf(client, `day: "${day}"`));
    checkWhole(client, { ...period, days: [day] }, found);
    gains.push(found.summary.welfareGain);
  }
  return gains;
}

/** The run over the period must find for each day what that day's own run has found. */
export async function validatePeriod(client: Client, period: Period, dailyGains: readonly number[]): Promise<void> {
  const { days } = period;
  const given = `region: "${REGION}", firstDay: "${days[0]}", day: "${days[days.length - 1]}"`;
  const { run } = await asRcc<{ run: Run }>(
    client,
    'validate',
    `mutation { run: validateForecast(${given}) { ${RUN} } }`,
  );
  await untilSucceeded(client, run.id);
  const found = await until(client, 'the period is validated', () => validationOf(client, `runId: ${run.id}`));
  checkWhole(client, period, found);
  const gains = found.days.map(({ welfareGain }) => welfareGain);
  const agrees =
    gains.every((gain, at) => Math.abs(gain - dailyGains[at]) < TOLERANCE_EUR) &&
    Math.abs(found.summary.welfareGain - sum(dailyGains)) < TOLERANCE_EUR;
  client.check('the period has the welfare gains of its days', agrees, { gains, dailyGains });
}
