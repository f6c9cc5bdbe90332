import { InputError, isDay, MTU_MINUTES } from '@tieline/market';
import { exampleStudy } from '@tieline/synthetic';
import { isFolder } from '@tieline/tables';
import { existsSync, readdirSync } from 'node:fs';
import { writeFolder } from './write-folder';

export interface ExampleOptions {
  readonly region?: 'core' | 'see';
  readonly seed?: string;
  readonly day?: string;
  readonly mtuMinutes?: string;
}

export async function writeExample(
  folder: string,
  { region, seed, day, mtuMinutes: minutes }: ExampleOptions,
): Promise<void> {
  const mtuMinutes = MTU_MINUTES.find((length) => String(length) === minutes);
  if (seed !== undefined && !/^\d{1,9}$/.test(seed)) throw new InputError(`--seed: "${seed}" is not a whole number`);
  if (day !== undefined && !isDay(day)) throw new InputError(`--day: "${day}" is not a date like 2026-06-17`);
  if (minutes !== undefined && !mtuMinutes) throw new InputError(`--mtu-minutes: "${minutes}" is not 15, 30 or 60`);
  if (existsSync(folder) && (!isFolder(folder) || readdirSync(folder).length > 0)) {
    throw new InputError('this is not an empty folder, and nothing in it is overwritten', { file: folder });
  }
  const files = exampleStudy({ region, seed: seed === undefined ? undefined : Number(seed), day, mtuMinutes });
  await writeFolder(
    folder,
    Object.entries(files).map(([name, content]) => [name, [content]]),
  );
  process.stdout.write(`Wrote a synthetic study to ${folder}. Next:\n  tieline run ${folder} --out out\n`);
}
