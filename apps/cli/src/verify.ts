import { InputError, UNDATED } from '@tieline/market';
import { verify } from '@tieline/processes';
import { jsonChunks, rowsOf, Study, studyFilesAt } from '@tieline/tables';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { EXIT_FAILURE } from './exit-codes';
import { counted } from './summaries/text-table';
import { printChunks, showStatus } from './terminal';

const OF_RUN =
  "run has written these results, and has checked them. To check them again, name one step's folder, and a study " +
  'with the capacities that the step was given';

export async function verifyResults(study: string, results: string, { json }: { json?: boolean }): Promise<void> {
  if (
    ['allocate', 'couple'].some((step) => existsSync(join(results, step, 'summary.csv'))) &&
    !existsSync(join(results, 'summary.csv'))
  )
    throw new InputError(OF_RUN, { file: results });
  showStatus(`checking ${results} against ${study}`);
  const findings = await verify(new Study(studyFilesAt(study)), new Study(studyFilesAt(results)));
  const lines = rowsOf(findings).map(
    ({ mtu, check, subject, detail }) => `${mtu ?? UNDATED}  ${check}  ${subject}: ${detail}\n`,
  );
  const closing = findings.length > 0 ? `${counted(findings.length, 'finding')}.\n` : 'The results pass every check.\n';
  if (findings.length > 0) process.exitCode = EXIT_FAILURE;
  await printChunks(json ? jsonChunks([['findings', findings]]) : [...lines, closing]);
}
