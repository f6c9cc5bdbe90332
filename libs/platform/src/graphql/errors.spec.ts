import { GraphQLError } from 'graphql';
import { describe, expect, it, vi } from 'vitest';
import { Refusal } from '../refusal';
import { UnreadableResultError } from '../runs/packed-table';
import { errorFormatter } from './errors';

function thrownInResolver(originalError: Error) {
  const log = vi.fn();
  const error = new GraphQLError(originalError.message, { path: ['prices'], originalError });
  const extensions = { code: 'INTERNAL_SERVER_ERROR', stacktrace: ['at run-store.ts'] };
  return { answer: errorFormatter({ error: log, warn: vi.fn() })({ ...error.toJSON(), extensions }, error), log };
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
    expect(log).toHaveBeenCalledWith({ err: fault }, 'a request has failed');
  });

  it.each([
    [new Error('syntax error in SELECT'), 'INTERNAL_SERVER_ERROR', 'its log has the cause'],
    [new Error('Connection terminated unexpectedly'), 'UNAVAILABLE', 'try again'],
    [new Refusal('NOT_FOUND', 'there is no run 7'), 'NOT_FOUND', 'there is no run 7'],
  ])('is the same between the events of a subscription, where it has no path: %s', (originalError, code, message) => {
    const error = new GraphQLError(originalError.message, { originalError });
    const formatted = { ...error.toJSON(), extensions: { code: 'INTERNAL_SERVER_ERROR' } };
    expect(errorFormatter({ error: vi.fn(), warn: vi.fn() })(formatted, error)).toEqual({
      message: expect.stringContaining(message),
      extensions: { code },
    });
  });

  it('says why a stored result cannot be read', () => {
    expect(thrownInResolver(new UnreadableResultError('format 2')).answer).toEqual({
      message: 'format 2',
      path: ['prices'],
      extensions: { code: 'UNREADABLE_RESULT' },
    });
  });
});
