import { ApolloServerErrorCode, unwrapResolverError } from '@apollo/server/errors';
import { InputError } from '@tieline/market';
import { GraphQLError } from 'graphql';
import type { GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { Refusal } from '../refusal';
import { UnreadableResultError } from '../runs/packed-table';

/** What a client learns of an error: the cause if it can act on it. Faults of ours go to the log only. */
export const errorFormatter =
  (log: Pick<Logger, 'error'>) =>
  (formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError => {
    const cause = unwrapResolverError(error);
    const answer = (message: string, code: string) => ({ ...formatted, message, extensions: { code } });
    if (cause instanceof Refusal) return answer(cause.message, cause.code);
    if (cause instanceof InputError) return answer(cause.message, ApolloServerErrorCode.BAD_USER_INPUT);
    if (formatted.extensions?.code !== ApolloServerErrorCode.INTERNAL_SERVER_ERROR) return formatted;
    // Some faults of a query, such as a mutation where there is none, show only when it runs.
    if (cause instanceof GraphQLError && cause.nodes && !cause.originalError) {
      return answer(cause.message, ApolloServerErrorCode.BAD_REQUEST);
    }
    log.error({ err: cause }, 'a request has failed');
    if (cause instanceof UnreadableResultError) return answer(cause.message, 'UNREADABLE_RESULT');
    return answer('the service failed to answer; its log has the cause', ApolloServerErrorCode.INTERNAL_SERVER_ERROR);
  };
