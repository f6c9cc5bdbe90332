import { GraphQLError, Kind, parse, visit } from 'graphql';
import type { DocumentNode, SelectionNode, SelectionSetNode } from 'graphql';
import { Refusal } from '../refusal';

const MOST_TOKENS = 20_000;
/** Validation compares the fields pair by pair, so their number is limited before it. */
const MOST_SELECTIONS = 1000;
/** GraphiQL asks 15 levels deep for the types inside lists. */
const INTROSPECTION_DEPTH = 20;

const tooComplex = (reason: string) => new Refusal('TOO_COMPLEX', reason);

function parseBounded(source: string): DocumentNode {
  try {
    return parse(source, { maxTokens: MOST_TOKENS });
  } catch (error) {
    if (error instanceof RangeError) throw tooComplex('the query is nested too deeply to be read');
    if (error instanceof GraphQLError && error.message.includes(`${MOST_TOKENS} tokens`))
      throw tooComplex(`the query has more than ${MOST_TOKENS} words and signs; pass data as variables`);
    throw error;
  }
}

/** In levels of fields: the deepest path through data, and the deepest through the schema's description. */
interface Depths {
  readonly data: number;
  readonly introspection: number;
}

const FLAT: Depths = { data: 0, introspection: 0 };

const deepest = (all: readonly Depths[]): Depths => ({
  data: Math.max(0, ...all.map(({ data }) => data)),
  introspection: Math.max(0, ...all.map(({ introspection }) => introspection)),
});

function depthsOf({ definitions }: DocumentNode): Depths {
  const fragments = new Map(
    definitions.flatMap((own) => (own.kind === Kind.FRAGMENT_DEFINITION ? [[own.name.value, own.selectionSet]] : [])),
  );
  const known = new Map<SelectionSetNode, Depths>();
  const ofSet = (set?: SelectionSetNode): Depths => {
    if (!set) return FLAT;
    // The first entry ends a circle of fragments, which validation then refuses.
    if (!known.has(set)) known.set(set, FLAT).set(set, deepest(set.selections.map(ofSelection)));
    return known.get(set) ?? FLAT;
  };
  const ofSelection = (selection: SelectionNode): Depths => {
    if (selection.kind === Kind.FRAGMENT_SPREAD) return ofSet(fragments.get(selection.name.value));
    const below = ofSet(selection.selectionSet);
    if (selection.kind === Kind.INLINE_FRAGMENT) return below;
    const describes = selection.name.value === '__schema' || selection.name.value === '__type';
    return describes ? { data: 0, introspection: below.data + 1 } : { ...below, data: below.data + 1 };
  };
  return deepest(definitions.map((own) => (own.kind === Kind.OPERATION_DEFINITION ? ofSet(own.selectionSet) : FLAT)));
}

/** Parses a query that is not too long or too deep. A fault of syntax is a `GraphQLError`. */
export function parseWithinLimits(source: string, mostDepth: number): DocumentNode {
  const document = parseBounded(source);
  let selections = 0;
  visit(document, { SelectionSet: (set) => void (selections += set.selections.length) });
  if (selections > MOST_SELECTIONS)
    throw tooComplex(`the query names ${selections} fields, and the limit is ${MOST_SELECTIONS}`);
  const { data, introspection } = depthsOf(document);
  const [depth, limit] = data > mostDepth ? [data, mostDepth] : [introspection, INTROSPECTION_DEPTH];
  if (depth > limit) throw tooComplex(`the query is ${depth} levels deep, and the limit is ${limit}`);
  return document;
}
