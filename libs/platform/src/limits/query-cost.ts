import { getNullableType, GraphQLError, isListType, isObjectType, Kind } from 'graphql';
import type { DocumentNode, GraphQLSchema, OperationDefinitionNode } from 'graphql';
import { fieldExtensionsEstimator, getComplexity } from 'graphql-query-complexity';
import type { ComplexityEstimator } from 'graphql-query-complexity';
import { Refusal } from '../refusal';

/** Each field at the top searches the store, however little it returns. */
const ROOT_FIELD_COST = 10_000;
/** For a list whose length the query does not choose. */
const ASSUMED_LENGTH = 10;

export interface Operation {
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
  readonly operation: OperationDefinitionNode;
  readonly variables?: Record<string, unknown> | null;
}

/** About the number of values in the answer. */
function estimatorFor(schema: GraphQLSchema): ComplexityEstimator {
  const roots: unknown[] = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  return ({ type, field, args, childComplexity }) => {
    const own = roots.includes(type) && field.name !== '__typename' ? ROOT_FIELD_COST : 1;
    const size: unknown = args.first ?? args.last ?? args.limit;
    // A size below 1 must not pay for the other fields.
    if (typeof size === 'number') return own + Math.max(size, 1) * childComplexity;
    // The rows of a page are counted by the field that has asked for the page.
    const isOfPage = isObjectType(type) && 'pageInfo' in type.getFields();
    return own + (isListType(getNullableType(field.type)) && !isOfPage ? ASSUMED_LENGTH : 1) * childComplexity;
  };
}

/** Of a valid operation. A resolver that knows better declares its `complexity`. */
export function costOf({ schema, document, operation, variables }: Operation): number {
  const definitions = [operation, ...document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION)];
  try {
    return getComplexity({
      schema,
      query: { ...document, definitions },
      variables: variables ?? undefined,
      estimators: [fieldExtensionsEstimator(), estimatorFor(schema)],
    });
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    // The library gives up on fragments that multiply. Its other errors point at a variable or an argument.
    if (!error.nodes) throw new Refusal('TOO_COMPLEX', 'with its fragments spelt out, the query has too many fields');
    throw new GraphQLError(error.message, { nodes: error.nodes, extensions: { code: 'BAD_USER_INPUT' } });
  }
}

export function checkCost(operation: Operation, mostCost: number): void {
  const cost = costOf(operation);
  if (cost <= mostCost) return;
  throw new Refusal(
    'TOO_COMPLEX',
    `the query costs ${cost}, and the limit is ${mostCost}; ask for smaller pages, fewer fields or fewer aliases`,
  );
}
