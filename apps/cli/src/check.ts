import { describePlace, InputError } from '@tieline/market';
import { checkStudy } from '@tieline/processes';
import { GRID_EXTENSIONS, jsonChunks, rowsOf, Study, TABLES } from '@tieline/tables';
import type { StudyFiles } from '@tieline/tables';
import { EXIT_BAD_INPUT } from './exit-codes';
import { studyAt } from './open-study';
import { counted } from './summaries/text-table';
import { printChunks, printToStderr, showStatus } from './terminal';
import { WarningPrinter } from './warnings';

function showingReads(files: StudyFiles): StudyFiles {
  const show = (name: string) => showStatus(`checking ${name}`);
  return {
    ...files,
    read: (name) => (show(name), files.read(name)),
    large: (name) => (show(name), files.large?.(name)),
  };
}

function isEmpty(study: Study): boolean {
  const hasGrid = study.fileName('grid', GRID_EXTENSIONS) !== undefined;
  const hasDocument = study.files.names.some((name) => /^(crac|glsk)\b.*\.(xml|json)(\.gz)?$/i.test(name));
  return !hasGrid && !hasDocument && !study.files.days?.size && !TABLES.some((table) => study.has(table));
}

export async function check(path: string, { json }: { json?: boolean }): Promise<void> {
  const warnings = new WarningPrinter();
  showStatus(`reading ${path}`);
  const { files, singleFile } = studyAt(path, 'any');
  const faults = checkStudy(showingReads(files), { singleFile, onWarning: warnings.warn });
  warnings.finish();
  if (faults.length === 0 && isEmpty(new Study(files, { singleFile })))
    throw new InputError('no file here is named for a table or a grid, so there is nothing to check', { file: path });
  for (const { file, line, row, column, reason } of rowsOf(faults)) {
    const place = { line: line ?? undefined, row: row ?? undefined, column: column ?? undefined };
    printToStderr(`error: ${file === null ? '' : `${describePlace({ file, ...place })}: `}${reason}`);
  }
  if (faults.length > 0) process.exitCode = EXIT_BAD_INPUT;
  const butWarnings = warnings.count > 0 ? `, but ${counted(warnings.count, 'warning')}` : '';
  const asDomain = singleFile === 'domain' ? ', read as a domain. Another table needs its own name' : '';
  const closing =
    faults.length > 0 ? counted(faults.length, 'fault') + asDomain : `The study has no fault${butWarnings}`;
  await printChunks(json ? jsonChunks([['faults', faults]]) : [`${closing}.\n`]);
}
