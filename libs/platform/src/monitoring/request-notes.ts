import type { Response } from 'express';
import type { Session } from '../access/tokens';

/** What the handlers of a request learn about it, for those after them and for the log. */
export interface RequestNotes {
  /** The client's, as far as the trusted proxies vouch for it. */
  address?: string;
  /** One of a few fixed names, fit for a metric's label. */
  route?: string;
  session?: Session;
  /** The name that the client has given its GraphQL operation. */
  operation?: string;
  /** The codes of the errors in the answer. */
  errors?: readonly string[];
}

export function notesOf(response: Response): RequestNotes {
  return response.locals;
}
