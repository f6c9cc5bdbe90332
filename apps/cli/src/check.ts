import { describePlace } from '@tieline/market';
import { checkStudy } from '@tieline/processes';
import { jsonChunks, rowsOf, studyFilesAt } from '@tieline/tables';
import { counted } from './text-table';
import { WarningPrinter } from './warnings';

const EXIT_BAD_INPUT = 2;

export function check(path: string, { json }: { json?: boolean }): void {
  const warnings = new WarningPrinter((line) => process.stderr.write(`${line}\n`));
  const faults = checkStudy(studyFilesAt(path), { onWarning: warnings.warn });
  warnings.finish();
  const lines = rowsOf(faults).map(({ file, line, row, column, reason }) => {
    const place = { line: line ?? undefined, row: row ?? undefined, column: column ?? undefined };
    return `error: ${file === null ? '' : `${describePlace({ file, ...place })}: `}${reason}\n`;
  });
  process.stderr.write(lines.join(''));
  if (faults.length > 0) process.exitCode = EXIT_BAD_INPUT;
  const closing = faults.length > 0 ? `${counted(faults.length, 'fault')}.\n` : 'The study has no fault.\n';
  process.stdout.write(json ? [...jsonChunks([['faults', faults]])].join('') : closing);
}
