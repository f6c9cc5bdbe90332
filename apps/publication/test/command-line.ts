import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const COMMAND = fileURLToPath(new URL('../../../dist/tieline.js', import.meta.url));

/** The rows that `tieline run` gives for the example, by `step/table`. The study is written to `folder`. */
export async function runExample(folder: string): Promise<Record<string, Record<string, unknown>[]>> {
  const tieline = (...given: string[]) =>
    promisify(execFile)(process.execPath, [COMMAND, ...given], { maxBuffer: Infinity });
  await tieline('example', folder);
  return JSON.parse((await tieline('run', folder, '--json')).stdout);
}
