import { Inject, Injectable } from '@nestjs/common';
import { didYouMean, REPORT_KINDS } from '@tieline/market';
import { BoundedCache, csvOf, Operations } from '@tieline/operations';
import { Refusal, ServiceContext, TIMEFRAMES } from '@tieline/platform';
import * as tables from '@tieline/tables';
import type { Table } from '@tieline/tables';
import type { Edition } from '../edition';
import { Quality } from '../quality/quality';
import { Shelf } from '../shelf';
import { digestOf } from '../tables/cursor';
import { DAY, parametersOf, REGION, VERSION, word } from '../tables/parameters';
import type { Parameter, TableRequest } from '../tables/parameters';
import { PUBLISHED_TABLES } from '../tables/published-tables';
import type { PublishedTable } from '../tables/published-tables';
import { Search } from '../tables/search';
import { readQuery } from './query';

const KEPT_REPORT_BYTES = 32 * 2 ** 20;
const ROWS_PER_PIECE = 2000;
const QUALITY_PARAMETERS: readonly Parameter[] = [
  ...[REGION, DAY, { ...DAY, name: 'firstDay' }, word('provider', ''), word('dataset', '')],
  { name: 'timeframe', type: 'timeframe', description: '' },
];

type Query = Readonly<Record<string, unknown>>;

/** A file whose content is made only once it is known to be needed. */
export interface Download {
  readonly fileName: string;
  /** The same for the same content. */
  readonly tag: string;
  /** Its URL leaves nothing to a default, so no later publication changes it. */
  readonly isPinned: boolean;
  content(): AsyncIterable<string> | Iterable<string> | Promise<string[]>;
}

/** In small pieces, so that a slow reader holds little memory. The first gives the header, even without rows. */
async function* piecesOf(search: Search): AsyncGenerator<Table> {
  for await (const { table, indexes } of search.pieces()) {
    for (let start = 0; start === 0 || start < indexes.length; start += ROWS_PER_PIECE)
      yield tables.selectRows(table, indexes.slice(start, start + ROWS_PER_PIECE));
  }
}

/** As in CSV, the first piece gives the columns. */
async function* jaoOf(format: 'json' | 'csv', pieces: AsyncIterable<Table>): AsyncGenerator<string> {
  let file: tables.JaoFile | undefined;
  for await (const table of pieces) {
    if (!file) yield (file = tables.jaoFile(table, format)).opening;
    yield* file.rows(table);
  }
  yield* file ? [file.closing()] : tables.jaoChunks(tables.tableOf(tables.constraintsTable, []), format);
}

function smallFile(field: string, { day }: TableRequest, table: Table): Download {
  const text = [...tables.csvChunks({ ...table, columns: { ...table.columns, mtu: undefined } })];
  return { fileName: `${field}-${day}.csv`, tag: digestOf(text), isPinned: false, content: () => text };
}

@Injectable()
export class Downloads {
  private readonly reports = new BoundedCache<string>(KEPT_REPORT_BYTES, ({ length }) => 2 * length);

  constructor(
    @Inject(ServiceContext) private readonly context: ServiceContext,
    @Inject(Operations) private readonly operations: Operations,
    @Inject(Shelf) private readonly shelf: Shelf,
    @Inject(Quality) private readonly quality: Quality,
  ) {}

  async table(field: string, query: Query): Promise<Download> {
    if (field === 'dataQuality') {
      const request = readQuery(query, QUALITY_PARAMETERS);
      return smallFile(
        field,
        request,
        tables.tableOf(tables.submissionQualityTable, await this.quality.indicators(request)),
      );
    }
    if (field === 'withheldCnecs') {
      const request = readQuery(query, [REGION, DAY]);
      return smallFile(
        field,
        request,
        tables.tableOf(tables.withheldCnecsTable, await this.quality.withheldCnecs(request)),
      );
    }
    const table = PUBLISHED_TABLES.find((own) => own.field === field);
    if (!table) {
      const fields = PUBLISHED_TABLES.map((own) => own.field);
      throw new Refusal('NOT_FOUND', `there is no download "${field}"${didYouMean(field, fields)}`);
    }
    return this.rowsOf(table, query, 'csv', (pieces) => csvOf(table.definition, pieces));
  }

  async jao(field: string, format: string, query: Query): Promise<Download> {
    const domains = PUBLISHED_TABLES.filter(({ definition }) => definition === tables.constraintsTable);
    const table = domains.find((own) => own.field === field);
    if (!table || (format !== 'json' && format !== 'csv')) {
      const fields = domains.map((own) => own.field).join(', ');
      throw new Refusal('NOT_FOUND', `JAO's layouts are .json and .csv, for ${fields}`);
    }
    return this.rowsOf(table, query, `jao.${format}`, (pieces) => jaoOf(format, pieces));
  }

  private async rowsOf(
    table: PublishedTable,
    query: Query,
    extension: string,
    write: (pieces: AsyncIterable<Table>) => AsyncIterable<string>,
  ): Promise<Download> {
    const { field } = table;
    const request = readQuery(query, parametersOf(table));
    const search = new Search(table, await this.shelf.find(table, request), request);
    const { region, day, timeframe, version } = search.edition.publication;
    return {
      fileName: `${[tables.fileStemOf(field), region, day, timeframe, `v${version}`].join('-')}.${extension}`,
      tag: this.tagOf(search.edition, [field, extension, search.pinned]),
      isPinned: Object.keys(search.pinned).every((name) => !!query[name]),
      content: () => write(piecesOf(search)),
    };
  }

  async report(name: string, query: Query): Promise<Download> {
    const request = readQuery(query, [REGION, DAY, VERSION]);
    const edition = await this.shelf.find({ field: 'the report', timeframes: TIMEFRAMES, parts: ['report'] }, request);
    const { region, day, version, runId } = edition.publication;
    const kinds = (await edition.rows(tables.reportPeriodsTable)).map(({ report }) => report);
    const kind = REPORT_KINDS.find((own) => own === name && kinds.includes(own));
    if (!kind) throw new Refusal('NOT_FOUND', `there is no ${name} report up to ${day}, only ${kinds.join(', ')}`);
    const tag = this.tagOf(edition, kind);
    const render = () => this.operations.withholdings.report(runId, kind, edition.mask);
    return {
      fileName: `${kind}-report-${region}-${day}-v${version}.html`,
      tag,
      isPinned: !!request.region && !!request.version,
      content: async () => [await this.reports.get(tag, render)],
    };
  }

  /** The time of storing tells two installations apart, and a release may write the same figures otherwise. */
  private tagOf({ publication, run, mask }: Edition, what: unknown): string {
    return digestOf([publication.id, run.storedAt, mask.withheld.digest, this.context.productVersion, what]);
  }
}
