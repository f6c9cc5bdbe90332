import { InputError } from '@tieline/market';
import type { OutputFile } from '@tieline/tables';
import { unzipSync } from 'fflate';
import { requireEmptyFolder, writeFolder } from '../output/write-folder';
import { ServiceClient } from './service-client';
import type { ServiceOptions } from './service-client';
import { counted, quoted } from '../summaries/text-table';
import { print, showStatus } from '../terminal';

const RUN = 'query ($id: Int!) { run(id: $id) { process outcome { productVersion } } }';

interface Run {
  readonly process: string;
  readonly outcome: { productVersion: string } | null;
}

function filesIn(zip: Uint8Array): OutputFile[] {
  let entries: [string, Uint8Array][];
  try {
    entries = Object.entries(unzipSync(zip)).filter(([name]) => !name.endsWith('/'));
  } catch (error) {
    throw new InputError(`the service's zip file is damaged (${(error as Error).message}); nothing was written`);
  }
  if (entries.length === 0) throw new InputError("the service's zip file is empty; nothing was written");
  for (const [name] of entries) {
    if (/^[a-z]:|[\\\0]/i.test(name) || name.split('/').some((part) => ['', '.', '..'].includes(part)))
      throw new InputError(`the service's zip file names "${name}", which is outside the folder; nothing was written`);
  }
  return entries.map(([name, bytes]) => [name, [bytes]]);
}

export async function exportRun(id: string, folder: string, options: ServiceOptions): Promise<void> {
  if (!/^[1-9]\d{0,8}$/.test(id)) throw new InputError(`"${id}" is not the number of a run`);
  requireEmptyFolder(folder);
  const client = new ServiceClient(options);
  showStatus(`downloading run ${id}`);
  const { run } = await client.ask<{ run: Run }>(RUN, { id: Number(id) });
  const files = filesIn(await client.download(`/ccc/runs/${id}/study.zip`));
  await writeFolder(folder, files);
  const release = run.outcome ? `, which Tieline ${run.outcome.productVersion} has calculated` : '';
  print(
    `Wrote to ${folder} the ${counted(files.length, 'file')} of run ${id}${release}. To reproduce it:\n` +
      `  tieline ${quoted(run.process.replaceAll('_', '-'))} ${quoted(folder)} --out out\n`,
  );
}
