import { UNDATED } from '@tieline/market';
import { verify } from '@tieline/processes';
import { jsonChunks, rowsOf, Study, studyFilesAt } from '@tieline/tables';
import { counted } from './text-table';

export async function verifyResults(study: string, results: string, { json }: { json?: boolean }): Promise<void> {
  const findings = await verify(new Study(studyFilesAt(study)), new Study(studyFilesAt(results)));
  const lines = rowsOf(findings).map(
    ({ mtu, check, subject, detail }) => `${mtu ?? UNDATED}  ${check}  ${subject}: ${detail}\n`,
  );
  const closing = findings.length > 0 ? `${counted(findings.length, 'finding')}.\n` : 'The results pass every check.\n';
  if (findings.length > 0) process.exitCode = 1;
  process.stdout.write([...(json ? jsonChunks([['findings', findings]]) : [...lines, closing])].join(''));
}
