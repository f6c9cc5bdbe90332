import type { Mtu, Place } from '@tieline/market';

export type Cell = string | number | boolean | null;
export type Unit =
  'MW' | 'Mvar' | 'EUR' | 'EUR/MWh' | 'EUR/MW/h' | 'A' | 'kV' | '%' | 'pu' | 'degrees' | 'MWh' | 'GWh' | 'ohm' | 'µS';

export interface Column<Value extends Cell = Cell> {
  readonly type: 'text' | 'zone' | 'number' | 'boolean' | 'choice' | 'mtu';
  readonly meaning: string;
  readonly optional?: boolean;
  /** What an empty cell or a missing column stands for. */
  readonly default?: Value;
  readonly unit?: Unit;
  readonly min?: number;
  readonly max?: number;
  /** A bound that the value may not reach. */
  readonly above?: number;
  readonly whole?: boolean;
  readonly choices?: readonly string[];
  /** Other headers under which the column is read. */
  readonly aliases?: readonly string[];
}

type Columns = Readonly<Record<string, Column>>;

/** The one description of a table. Readers, checks, GraphQL types and the handbook all derive from it. */
export interface TableDefinition<Own extends Columns = Columns> {
  readonly name: string;
  readonly meaning: string;
  /** Without `mtu`, which every table may have. */
  readonly columns: Own;
  /** Columns that name a row. A key stands once per MTU; a row with an MTU replaces the one without. */
  readonly key?: readonly string[];
  /** Other names under which its file is read, ahead of its own. */
  readonly aliases?: readonly string[];
  /** It has a `ptdf_<hub>` column for each hub, and may carry a publisher's further columns. */
  readonly hasPtdf?: boolean;
  /** Each TSO may send its own file, such as `cnecs-apg.csv`. The suffix is the TSO of rows that name none. */
  readonly onePerTso?: boolean;
  /** An MTU without rows is probably an oversight, and gets a warning. */
  readonly coversEveryMtu?: boolean;
}

type ValueOf<C> = C extends Column<infer Value> ? Value : never;
type Values<D extends TableDefinition> = { readonly [Name in keyof D['columns']]: ValueOf<D['columns'][Name]> };
type OptionalNames<C> = { [Name in keyof C]: C[Name] extends { readonly optional: true } ? Name : never }[keyof C];

/** A row as it is read. `at` is its place in its file, and `index` its place in the table. */
export type Row<D extends TableDefinition> = Values<D> & {
  readonly mtu: Mtu | null;
  readonly at: Place;
  readonly index: number;
};

/** A row as it is written: optional columns may be left out. */
export type NewRow<D extends TableDefinition> = Omit<Values<D>, OptionalNames<D['columns']>> &
  Partial<Values<D>> & { readonly mtu?: Mtu | null };

type Details = Pick<Column, 'min' | 'max' | 'above' | 'whole' | 'aliases'>;

export const text = (meaning: string, details?: Details): Column<string> => ({ type: 'text', meaning, ...details });

export const zone = (meaning: string): Column<string> => ({ type: 'zone', meaning });

export const flag = (meaning: string): Column<boolean> => ({ type: 'boolean', meaning });

export function quantity(unit: Unit | undefined, meaning: string, details?: Details): Column<number> {
  return { type: 'number', unit, meaning, ...details };
}

export function choice<const Choice extends string>(
  choices: readonly Choice[],
  meaning: string,
  details?: Details,
): Column<Choice> {
  return { type: 'choice', choices, meaning, ...details };
}

export function optional<Value extends Cell>(column: Column<Value>): Column<Value | null> & { optional: true } {
  return { ...column, optional: true };
}

export function withDefault<Value extends Cell>(
  value: NoInfer<Value>,
  column: Column<Value>,
): Column<Value> & { optional: true } {
  return { ...column, optional: true, default: value };
}

export function defineTable<Own extends Columns>(
  definition: TableDefinition<Own> & { readonly key?: readonly (keyof Own)[] },
): TableDefinition<Own> {
  return definition;
}

export const MTU_COLUMN: Column = {
  type: 'mtu',
  meaning: 'Start of the market time unit. A row without one holds for every MTU.',
  optional: true,
  aliases: ['dateTimeUtc'],
};

export function columnsOf(definition: TableDefinition): Columns {
  return { mtu: MTU_COLUMN, ...definition.columns };
}

/** `energyBids` is stored as `energy-bids`. */
export function fileStemOf(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
