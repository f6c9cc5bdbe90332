import { cached, compareText, groupBy, range } from '@tieline/market';
import { remedialActionsTable, selectRows, staticGridModelTable } from '@tieline/tables';
import type { Cell, Table, TableDefinition } from '@tieline/tables';
import { WITHHELD } from './withheld';
import type { Withheld, WithheldCnec } from './withheld';

/** The first of these that a table has as text names its CNEC. */
const CNEC_COLUMNS = ['cnec', 'limitingCnec', 'tightestId', 'id'];
const FREE_TEXT = ['detail', 'text', 'reason', 'fallbackCause', 'actionsInGrid'];
/** Every other text column is searched for withheld names, so that a new one is safe too. */
const NEVER_A_NAME = ['tso', 'direction', 'fmaxType', 'corridor', 'day', 'firstDay', 'lastDay', 'month', 'quarter'];
/** Spanning lists a CNEC twice, with one of these after its id. */
const SPANNED = / \((?:before|after)\)$/;
/** A failed run's error may quote any input, a bid included. */
const FAILURE = /(?<=has failed):.*/s;

/** By column, what a withheld row shows. */
type Cover = Readonly<Partial<Record<string, Cell>>>;

/** Replaces whole names in any case, the longest first. A bare number in a text is no name. */
function replacerOf(replacements: Iterable<readonly [string, string]>): (text: string) => string {
  const usable = [...replacements].filter(([name]) => name.length > 1 && /\D/.test(name));
  if (usable.length === 0) return (text) => text;
  const byName = new Map(usable.map(([name, replacement]) => [name.toLowerCase(), replacement]));
  const choices = usable.map(([name]) => name).sort((a, b) => b.length - a.length);
  const escaped = choices.map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  const pattern = new RegExp(`(?<![\\p{L}\\d])(?:${escaped.join('|')})(?![\\p{L}\\d])`, 'giu');
  return (text) => text.replace(pattern, (name) => byName.get(name.toLowerCase()) ?? WITHHELD);
}

function cnecColumnOf({ name, columns }: TableDefinition): string | undefined {
  if (name === remedialActionsTable.name) return undefined;
  return CNEC_COLUMNS.find((column) => column in columns && columns[column].type === 'text');
}

/** Makes tables and texts fit for the public. Filter only what has gone through it, or a filter would confirm a guess. */
export class Mask {
  private readonly inName: (text: string) => string;
  private readonly inFreeText: (text: string) => string;
  /** Each MTU repeats the same names. */
  private readonly seen = new Map<string, string>();

  constructor(readonly withheld: Withheld) {
    this.inName = replacerOf(withheld.names);
    this.inFreeText = replacerOf([...withheld.hints, ...withheld.names]);
  }

  get cnecs(): WithheldCnec[] {
    return [...this.withheld.cnecs.values()].sort((a, b) => compareText(a.id, b.id));
  }

  text(text: string): string {
    return this.inFreeText(text.replace(FAILURE, ''));
  }

  /** The table keeps its columns and figures. In each MTU the withheld rows come last, as their neighbours would place them. */
  table<D extends TableDefinition>(table: Table<D>): Table<D> {
    const { definition, length } = table;
    const hidesNames = this.withheld.cnecs.size > 0;
    const key = hidesNames ? cnecColumnOf(definition) : undefined;
    const ids = (key && table.columns[key]) || [];
    const covers = Array.from<Cell, Cover | undefined>(ids, (id) =>
      key && typeof id === 'string' ? this.coverOf(definition, key, id) : undefined,
    );
    const columns = { ...table.columns };
    for (const [name, { type }] of Object.entries(definition.columns)) {
      const [cells, isFree] = [columns[name], FREE_TEXT.includes(name)];
      if (!cells || cells instanceof Float64Array || NEVER_A_NAME.includes(name) || !(hidesNames || isFree)) continue;
      columns[name] = cells.map((cell, row) => {
        const cover = covers[row]?.[name];
        if (cover !== undefined) return cover;
        if (type !== 'text' || typeof cell !== 'string') return cell;
        return isFree ? this.text(cell) : this.name(name, cell);
      });
    }
    const masked = { ...table, columns };
    if (!key || !covers.some(Boolean)) return masked;
    const place = (row: number) => String(covers[row]?.[key] ?? '');
    const byMtu = [...groupBy(range(length), (row) => columns.mtu?.[row]).values()];
    return selectRows(
      masked,
      byMtu.flatMap((rows) => rows.sort((a, b) => compareText(place(a), place(b)))),
    );
  }

  private name(column: string, cell: string): string {
    const whole = column === 'contingency' ? this.withheld.names.get(cell) : undefined;
    return whole ?? cached(this.seen, cell, () => this.inName(cell));
  }

  private coverOf(definition: TableDefinition, key: string, id: string): Cover | undefined {
    const { cnecs, branches } = this.withheld;
    if (definition.name === staticGridModelTable.name) {
      const element = branches.get(id);
      const location = { from: WITHHELD, to: WITHHELD, fromZone: null, toZone: null };
      return element === undefined ? undefined : { id: element, name: null, ...location };
    }
    const own = cnecs.has(id) ? id : id.replace(SPANNED, '');
    const cnec = cnecs.get(own);
    if (!cnec) return undefined;
    // Beside a CNEC, `id` is a curative action, which would lead to its contingency.
    const contingency = { id: WITHHELD, contingency: WITHHELD, contName: WITHHELD, contEic: null };
    return { ...contingency, cneName: cnec.element, cneEic: null, [key]: cnec.id + id.slice(own.length) };
  }
}
