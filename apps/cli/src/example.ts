import { exampleStudy } from '@tieline/synthetic';
import { dayFrom, mtuMinutesFrom, seedFrom } from './flags';
import { requireEmptyFolder, writeFolder } from './output/write-folder';
import { quoted } from './summaries/text-table';
import { print, showStatus } from './terminal';

export interface ExampleOptions {
  readonly region?: 'core' | 'see';
  readonly seed?: string;
  readonly day?: string;
  readonly mtuMinutes?: string;
}

export async function writeExample(folder: string, { region, seed, day, mtuMinutes }: ExampleOptions): Promise<void> {
  const wanted = { region, seed: seedFrom(seed), day: dayFrom('--day', day), mtuMinutes: mtuMinutesFrom(mtuMinutes) };
  requireEmptyFolder(folder);
  showStatus('drawing a synthetic study');
  await writeFolder(
    folder,
    Object.entries(exampleStudy(wanted)).map(([name, content]) => [name, [content]]),
  );
  print(`Wrote a synthetic study to ${folder}. Next:\n  tieline run ${quoted(folder)} --out out\n`);
}
