import { readEntsoeDocument, watchSize } from '@tieline/formats';
import { didYouMean, InputError, range } from '@tieline/market';
import type { MtuMinutes } from '@tieline/market';
import * as tables from '@tieline/tables';
import type { Table, TableDefinition } from '@tieline/tables';
import { randomUUID } from 'node:crypto';
import { basename, dirname, extname } from 'node:path';
import { mtuMinutesFrom } from './flags';
import { writableBaseOf, writeFolder } from './output/write-folder';
import { identityOf } from './output/write-results';
import { TABLE_NAMES, tableNamed } from './open-study';
import { counted } from './summaries/text-table';
import { print, showStatus } from './terminal';
import { WarningPrinter } from './warnings';

const { constraintsTable, fileStemOf, filesAt, shadowPricesTable, Study, zonesTable } = tables;

export interface ConvertOptions {
  readonly table?: string;
  readonly layout?: 'jao' | 'jao-shadow-prices';
  readonly shadowPrices?: string;
  readonly zones?: string;
  readonly presolved?: boolean;
  readonly mtuMinutes?: string;
  readonly senderEic: string;
  readonly receiverEic: string;
  readonly regionEic: string;
}

const FORMATS = ['csv', 'json', 'xlsx', 'xml'] as const;
type Format = (typeof FORMATS)[number];

const warnings = new WarningPrinter();

function formatOf(output: string, { layout, shadowPrices }: ConvertOptions): Format {
  const format = FORMATS.find((own) => `.${own}` === extname(output).toLowerCase());
  if (!format) throw new InputError(`the output's name must end in .${FORMATS.join(', .')}`, { file: output });
  if (layout && format !== 'csv' && format !== 'json')
    throw new InputError(`--layout: JAO's layouts are .csv or .json, not .${format}`);
  if (layout === 'jao-shadow-prices' && format !== 'csv') throw new InputError(`--layout: ${layout} is a .csv file`);
  if ((layout === 'jao-shadow-prices') !== (shadowPrices !== undefined))
    throw new InputError('--layout jao-shadow-prices and --shadow-prices go together');
  return format;
}

/** By the file itself, whatever path or link leads to it. */
function refuseOutputOverInput(output: string, inputs: readonly string[]): void {
  const identity = identityOf(output);
  if (identity !== undefined && inputs.map(identityOf).includes(identity))
    throw new InputError('this is an input, and is not written over; choose another name', { file: output });
}

function definitionOf(input: string, { table, layout }: ConvertOptions): TableDefinition {
  const named = tableNamed(table ?? tables.splitName(input).stem);
  if (named) return named;
  if (table !== undefined)
    throw new InputError(`--table: there is no table "${table}"${didYouMean(table, TABLE_NAMES)}`);
  if (layout) return constraintsTable;
  if (!tables.isDocument({ name: input }))
    throw new InputError('its name is not that of a table; say what it holds, as in --table domain', { file: input });
  return tables.tableOfDocument(readEntsoeDocument(tables.openFile(filesAt(input), basename(input)), () => undefined));
}

function read<D extends TableDefinition>(
  path: string,
  definition: D,
  zones?: Table,
  mtuMinutes?: MtuMinutes,
): Table<D> {
  const files = filesAt(path);
  // A zip or a workbook of several tables gives the one of this name, not its first.
  const study = new Study(files, {
    singleFile: files.isLoneFile ? definition.name : undefined,
    onWarning: warnings.warn,
  });
  return study.with(zones ? [zones] : [], mtuMinutes && { mtuMinutes }).require(definition);
}

function presolvedRows(table: Table, file: string): Table {
  const { presolved } = table.columns;
  if (!presolved?.some((cell: unknown) => cell !== null))
    throw new InputError('--presolved needs a domain with the column "presolved"', { file });
  return tables.selectRows(
    table,
    range(table.length).filter((index) => presolved[index] !== false),
  );
}

export async function convert(input: string, output: string, options: ConvertOptions): Promise<void> {
  const { layout, shadowPrices: prices, senderEic: sender, receiverEic: receiver, regionEic: region } = options;
  const format = formatOf(output, options);
  const minutes = mtuMinutesFrom(options.mtuMinutes);
  const inputs = [input, prices, options.zones].filter((path) => path !== undefined);
  const folder = inputs.find((path) => tables.isFolder(path));
  if (folder !== undefined) throw new InputError('convert needs a file, not a folder', { file: folder });
  refuseOutputOverInput(output, inputs);
  writableBaseOf(dirname(output));

  showStatus(`reading ${input}`);
  const definition = definitionOf(input, options);
  if (layout && definition !== constraintsTable)
    throw new InputError(`--layout: JAO's layouts hold a domain, not ${definition.name}`);
  const zones = options.zones === undefined ? undefined : read(options.zones, zonesTable);
  const whole = read(input, definition, zones, minutes);
  const table = options.presolved ? presolvedRows(whole, input) : whole;
  const length = format === 'xml' ? (minutes ?? tables.minutesOfTable(table)) : undefined;

  const content = (): Iterable<string | Uint8Array> => {
    if (format === 'xlsx') return tables.workbookChunks([tables.sheetOf(fileStemOf(definition.name), table)]);
    if (format === 'xml') {
      const eics = new Map((zones ? tables.rowsOf(zones) : []).flatMap(({ zone, eic }) => (eic ? [[zone, eic]] : [])));
      const id = randomUUID().replaceAll('-', '');
      const details = { id, created: new Date(), sender, receiver, region, minutes: length, eics };
      return watchSize(tables.documentChunks(table, details), () =>
        warnings.warn(`${output} is too large for Tieline to read back; use --presolved, or fewer MTUs`),
      );
    }
    if (prices !== undefined) return tables.jaoShadowPriceChunks(table, read(prices, shadowPricesTable));
    if (layout) return tables.jaoChunks(table, format);
    return format === 'csv' ? tables.csvBytes(table) : tables.jsonChunks([[definition.name, table]]);
  };
  await writeFolder(dirname(output), [[basename(output), content()]]);
  warnings.finish();
  const what = `${counted(table.length, 'row')} of ${fileStemOf(definition.name)}${length ? `, in MTUs of ${length} minutes` : ''}`;
  print(`Converted ${what}. Wrote ${output}.\n`);
}
