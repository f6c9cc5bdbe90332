import { dayOf, groupBy, range } from '@tieline/market';
import { cellOf, csvBytes, gridsTable, selectRows } from '@tieline/tables';
import type { Study } from '@tieline/tables';
import { DATASETS, datasetNamed, datasetOfFile, isGrid } from './datasets';
import type { Dataset } from './datasets';

export interface StudyUpload {
  readonly day: string;
  readonly dataset: Dataset;
  readonly fileName: string;
  readonly content: Uint8Array;
}

/** A table that is never late, such as the actual bids, may hold many days. Each day's rows go to that day. */
function byDay(study: Study, upload: StudyUpload): StudyUpload[] {
  const { dataset } = upload;
  const table = dataset.dueBy === null && dataset.definition ? study.table(dataset.definition) : undefined;
  if (!table) return [upload];
  const days = groupBy(range(table.length), (index) => {
    const mtu = cellOf(table.columns.mtu, index);
    return typeof mtu === 'string' ? dayOf(mtu) : upload.day;
  });
  if ([...days.keys()].every((day) => day === upload.day)) return [upload];
  return [...days].map(([day, rows]) => ({
    day,
    dataset,
    fileName: `${dataset.name}.csv`,
    content: Buffer.concat([...csvBytes(selectRows(table, rows))]),
  }));
}

/** A study's files as submissions, each after those that it refers to. Files of no data set are left out. */
export function uploadsOf(study: Study, day: string): StudyUpload[] {
  const listed = new Set(study.allRows(gridsTable).map(({ file }) => file));
  const names = new Set([...study.files.names, ...listed]);
  const placeOf = (dataset: Dataset) => DATASETS.findIndex((own) => (isGrid(dataset) ? isGrid(own) : own === dataset));
  return [...names]
    .flatMap((fileName) => {
      // `0030/grid.uct` and `0130/grid.uct` are two files, and must not be two versions of `grid`.
      const dataset =
        listed.has(fileName) && fileName.includes('/') ? datasetNamed(`grid:${fileName}`) : datasetOfFile(fileName);
      return dataset ? byDay(study, { day, dataset, fileName, content: study.files.read(fileName) }) : [];
    })
    .sort((a, b) => placeOf(a.dataset) - placeOf(b.dataset));
}
