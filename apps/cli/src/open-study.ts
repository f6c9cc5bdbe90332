import { looseName } from '@tieline/market';
import { filesAt, fileStemOf, GRID_EXTENSIONS, splitName, studyFilesAt, TABLES } from '@tieline/tables';
import type { StudyFiles, TableDefinition } from '@tieline/tables';

/** What a lone file in place of a study holds. With `any`, its name tells. */
export type SingleFile = 'grid' | 'domain' | 'any';

const namesOf = ({ name, aliases = [] }: TableDefinition) => [name, ...aliases].map(fileStemOf);

export const TABLE_NAMES = TABLES.flatMap(namesOf);

export function tableNamed(name: string): TableDefinition | undefined {
  return TABLES.find((definition) => namesOf(definition).map(looseName).includes(looseName(name)));
}

/** A download is mostly named for its period, so a table of no known name is taken for a domain. */
function contentOf(file: string): string | undefined {
  const { stem, extension } = splitName(file);
  if (GRID_EXTENSIONS.includes(extension)) return 'grid';
  const isDownload = ['csv', 'json'].includes(extension) && !/^(study|crac)/i.test(stem);
  return tableNamed(stem)?.name ?? (isDownload ? 'domain' : undefined);
}

/** The files at a path, and what they hold if they are a lone file that the command takes. */
export function studyAt(path: string, takes?: SingleFile): { files: StudyFiles; singleFile?: string } {
  const singleFile = takes === 'any' ? contentOf(path) : takes;
  if (singleFile === undefined) return { files: studyFilesAt(path) };
  const files = filesAt(path);
  return files.isLoneFile ? { files, singleFile } : { files };
}
