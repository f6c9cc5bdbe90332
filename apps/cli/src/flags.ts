// The values of flags that several commands have. A flag that is not given stays undefined.
import { InputError, isDay, MTU_MINUTES } from '@tieline/market';
import type { MtuMinutes } from '@tieline/market';

export interface PeriodOptions {
  readonly from?: string;
  readonly to?: string;
}

export function dayFrom(flag: string, text: string | undefined): string | undefined {
  if (text === undefined || isDay(text)) return text;
  throw new InputError(`${flag}: "${text}" is not a date like 2026-06-17`);
}

export function periodFrom({ from, to }: PeriodOptions): PeriodOptions {
  return { from: dayFrom('--from', from), to: dayFrom('--to', to) };
}

export function seedFrom(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InputError(`--seed: "${text}" is not a whole number`);
}

export function mtuMinutesFrom(text: string | undefined): MtuMinutes | undefined {
  const minutes = MTU_MINUTES.find((length) => String(length) === text);
  if (text === undefined || minutes) return minutes;
  throw new InputError(`--mtu-minutes: "${text}" is not 15, 30 or 60`);
}
