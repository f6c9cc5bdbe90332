import type { Mtu } from '@tieline/market';
import type { Column, TableDefinition } from '@tieline/tables';
import type { Choice } from '../shelf';
import type { PublishedTable } from './published-tables';

/** What a field and its download both take. An argument that is null is not set. */
export interface TableRequest extends Choice {
  readonly mtu?: Mtu | null;
  readonly start?: Mtu | null;
  readonly end?: Mtu | null;
  readonly zone?: string | null;
  readonly border?: string | null;
  readonly search?: string | null;
  readonly [filter: string]: unknown;
}

export interface Parameter {
  readonly name: string;
  readonly type: 'day' | 'timeframe' | 'version' | Column;
  readonly description: string;
}

export const REGION_MEANING = "The region's code. Default: `core` if it has the day, else the first region that has.";
export const VERSION_MEANING = 'Default: the latest.';

export const word = (name: string, description: string): Parameter => ({
  name,
  type: { type: 'text', meaning: description },
  description,
});

const time = (name: string, description: string): Parameter => ({
  name,
  type: { type: 'mtu', meaning: description },
  description,
});

export const REGION = word('region', REGION_MEANING);
export const DAY: Parameter = { name: 'day', type: 'day', description: 'The delivery day.' };
export const VERSION: Parameter = { name: 'version', type: 'version', description: VERSION_MEANING };

export function columnsOfType({ columns }: TableDefinition, type: Column['type']): string[] {
  return Object.keys(columns).filter((name) => columns[name].type === type);
}

/** Every column but the figures. `zone` has a wider meaning, and free text is for `search`. */
export function filterColumns({ columns }: TableDefinition): [name: string, column: Column][] {
  return Object.entries(columns).filter(
    ([name, { type }]) => type !== 'number' && !['zone', 'detail', 'fallbackCause'].includes(name),
  );
}

export function parametersOf({ definition, timeframes, hasMtu }: PublishedTable): Parameter[] {
  const zones = columnsOfType(definition, 'zone');
  const timeframe: Parameter = {
    name: 'timeframe',
    type: 'timeframe',
    description: `Default: the first that is published of ${timeframes.join(', ')}.`,
  };
  const times = [
    time('mtu', 'Only this market time unit.'),
    time('start', 'Only MTUs that start at this time or later.'),
    time('end', 'Only MTUs that start before this time.'),
  ];
  return [
    REGION,
    DAY,
    timeframes.length > 1 && timeframe,
    VERSION,
    ...(hasMtu ? times : []),
    zones.length > 0 && word('zone', 'Only rows that name this zone. An EIC code will do.'),
    zones.includes('from') && word('border', 'Only this border, in both directions: `BE-FR`.'),
    ...filterColumns(definition).map(([name, type]) => ({
      name,
      type,
      description: `Only rows with this \`${name}\`.`,
    })),
    columnsOfType(definition, 'text').length > 0 && word('search', 'Only rows with this in some text, in any case.'),
  ].filter((parameter) => parameter !== false);
}
