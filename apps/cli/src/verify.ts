import { InputError, UNDATED } from '@tieline/market';
import { verify } from '@tieline/processes';
import { filesAt, isFolder, jsonChunks, rowsOf, Study } from '@tieline/tables';
import { counted } from './text-table';

function openFolder(path: string): Study {
  if (!isFolder(path)) throw new InputError('this command needs a folder, not a file', { file: path });
  return new Study(filesAt(path));
}

export async function verifyResults(study: string, results: string, { json }: { json?: boolean }): Promise<void> {
  const findings = await verify(openFolder(study), openFolder(results));
  const lines = rowsOf(findings).map(
    ({ mtu, check, subject, detail }) => `${mtu ?? UNDATED}  ${check}  ${subject}: ${detail}\n`,
  );
  const closing = findings.length > 0 ? `${counted(findings.length, 'finding')}.\n` : 'The results pass every check.\n';
  if (findings.length > 0) process.exitCode = 1;
  process.stdout.write([...(json ? jsonChunks([['findings', findings]]) : [...lines, closing])].join(''));
}
