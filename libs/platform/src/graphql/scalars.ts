import { InputError, isDay, parseMtu } from '@tieline/market';
import { GraphQLError, GraphQLScalarType, Kind, print } from 'graphql';
import type { ValueNode } from 'graphql';

function textScalar(name: string, description: string, parse: (text: string) => string): GraphQLScalarType {
  const read = (value: unknown, node?: ValueNode) => {
    try {
      if (typeof value === 'string') return parse(value);
      throw new InputError(`${name} needs a text in quotes, not ${node ? print(node) : JSON.stringify(value)}`);
    } catch (error) {
      throw error instanceof InputError ? new GraphQLError(error.message, { nodes: node }) : error;
    }
  };
  return new GraphQLScalarType({
    name,
    description,
    parseValue: (value) => read(value),
    parseLiteral: (node) => read(node.kind === Kind.STRING ? node.value : undefined, node),
  });
}

export const DayScalar = textScalar('Day', 'A delivery day in Europe/Brussels: `2026-06-17`.', (text) => {
  // SQL's calendar has no year 0.
  if (isDay(text) && !text.startsWith('0000')) return text;
  throw new InputError(`"${text}" is not a day of the calendar like 2026-06-17`);
});

export const MtuScalar = textScalar(
  'Mtu',
  'A market time unit, named by its start. Answers are in UTC: `2026-06-17T08:00:00Z`. ' +
    'An argument may have any offset, and is in Brussels time if it has none.',
  (text) => parseMtu(text),
);
