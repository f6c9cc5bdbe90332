import type { RequestHandler } from 'express';
import { ipKeyGenerator, MemoryStore, rateLimit } from 'express-rate-limit';
import type { Principal } from '../access/principal';
import { notesOf } from '../monitoring/request-notes';
import { Refusal } from '../refusal';
import type { Limits } from './settings';

const WINDOW_MS = 60_000;

/** Whoever has no valid token is known by address. */
interface Client {
  readonly session?: Principal;
  readonly address?: string;
}

function keyOf({ session, address = '' }: Client): string {
  return session ? JSON.stringify([session.role, session.tso, session.subject]) : ipKeyGenerator(address);
}

/** One process's count of requests, over HTTP and WebSocket together. */
export class RateLimiter {
  private readonly store = new MemoryStore();
  readonly middleware: RequestHandler;

  constructor(private readonly limits: Pick<Limits, 'ratePerToken' | 'ratePerAddress'>) {
    this.middleware = rateLimit({
      store: this.store,
      windowMs: WINDOW_MS,
      standardHeaders: 'draft-7',
      legacyHeaders: false,
      skip: (_request, response) => this.limitOf(notesOf(response)) === 0,
      limit: (_request, response) => this.limitOf(notesOf(response)),
      keyGenerator: (_request, response) => keyOf(notesOf(response)),
      handler: (_request, response, next) => next(this.refusalOf(notesOf(response))),
    });
  }

  /** For what does not pass the middleware: the opening of a WebSocket, and each operation on one. */
  async count(client: Client): Promise<void> {
    const limit = this.limitOf(client);
    if (limit > 0 && (await this.store.increment(keyOf(client))).totalHits > limit) throw this.refusalOf(client);
  }

  private limitOf({ session }: Client): number {
    return session ? this.limits.ratePerToken : this.limits.ratePerAddress;
  }

  private refusalOf(client: Client): Refusal {
    const who = client.session?.subject ?? 'this address';
    return new Refusal('RATE_LIMITED', `${who} has made more than ${this.limitOf(client)} requests in a minute; wait`);
  }
}
