import { GraphQLError } from 'graphql';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { UnreadableResultError } from '../runs/packed-table';
import { formatError } from './errors';

afterEach(() => vi.restoreAllMocks());

function thrownInResolver(originalError: Error) {
  const log = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const error = new GraphQLError(originalError.message, { path: ['prices'], originalError });
  const extensions = { code: 'INTERNAL_SERVER_ERROR', stacktrace: ['at run-store.ts'] };
  return { answer: formatError({ ...error.toJSON(), extensions }, error), log };
}

describe('an error in an answer', () => {
  it('says nothing of a fault of ours, which goes to the log', () => {
    const fault = new Error('syntax error in SELECT * FROM run');
    const { answer, log } = thrownInResolver(fault);
    expect(answer).toEqual({
      message: 'the service failed to answer; its log has the cause',
      path: ['prices'],
      extensions: { code: 'INTERNAL_SERVER_ERROR' },
    });
    expect(log).toHaveBeenCalledWith(fault);
  });

  it('says why a stored result cannot be read', () => {
    expect(thrownInResolver(new UnreadableResultError('format 2')).answer).toEqual({
      message: 'format 2',
      path: ['prices'],
      extensions: { code: 'UNREADABLE_RESULT' },
    });
  });
});
