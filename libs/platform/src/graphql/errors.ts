import { ApolloServerErrorCode } from '@apollo/server/errors';
import { GraphQLError } from 'graphql';
import type { GraphQLFormattedError } from 'graphql';
import { publicError } from '../public-error';
import type { ErrorLog } from '../public-error';

/** GraphQL quotes a bad variable, which may be a whole file. Its reason comes last. */
const LONGEST_MESSAGE = 4000;

function shortened(message: string): string {
  const half = LONGEST_MESSAGE / 2;
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, half)} ... ${message.slice(-half)}` : message;
}

/** For HTTP and WebSocket alike. Of an error's extensions only its code goes out. */
export const errorFormatter =
  (log: ErrorLog) =>
  (formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError => {
    const answer = ({ message, code }: { message: string; code: unknown }) => ({
      ...formatted,
      message: shortened(message),
      extensions: { code },
    });
    const code = formatted.extensions?.code;
    if (code !== ApolloServerErrorCode.INTERNAL_SERVER_ERROR) return answer({ message: formatted.message, code });
    // Not Apollo's unwrapResolverError: what a subscription throws between two events has no path.
    const cause = error instanceof GraphQLError ? (error.originalError ?? error) : error;
    // Some faults of a query, such as a mutation where there is none, show only when it runs.
    if (cause instanceof GraphQLError && cause.nodes && !cause.originalError)
      return answer({ message: cause.message, code: ApolloServerErrorCode.BAD_REQUEST });
    return answer(publicError(cause, log));
  };
