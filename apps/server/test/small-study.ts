import { SMALL_DAY } from '@tieline/platform/testing';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The small day as one study, with each table's rows in one file. */
export function smallStudy(): Record<string, string> {
  const files: Record<string, string> = {};
  for (const [provider, own] of Object.entries(SMALL_DAY)) {
    for (const [name, text] of Object.entries<string>(own)) {
      if (name === 'cnecs.csv') files[`cnecs-${provider}.csv`] = text;
      else files[name] = name in files ? files[name] + text.slice(text.indexOf('\n') + 1) : text;
    }
  }
  return files;
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}
