// What the runner hands to each k6 script, beside the site.
import type { PublishedDay } from './reading.ts';
import type { Upload } from './submitting.ts';
import type { Period } from './validating.ts';

export interface GateClosurePlan {
  readonly day: string;
  /** The files of each TSO. */
  readonly senders: readonly (readonly Upload[])[];
}

export interface PublicationPlan {
  readonly published: PublishedDay;
  /** Its inputs are in. */
  readonly nextDay: string;
  readonly readers: number;
  /** Of each phase. */
  readonly seconds: number;
}

export interface ValidationPlan extends Period {
  readonly actualBids: readonly Upload[];
}

export interface SoakPlan {
  readonly published: PublishedDay;
  readonly nextDay: string;
  /** Files of the next day that are sent again and again. */
  readonly resent: readonly Upload[];
  /** The address of each process, by a name. */
  readonly processes: Readonly<Record<string, string>>;
  readonly seconds: number;
}

export interface ServingPlan {
  readonly published: PublishedDay;
  /** A server that sends the same bytes for the same paths. */
  readonly bareAddress: string;
  /** Of each turn. */
  readonly seconds: number;
}

export const READING_PHASES = ['rush', 'quiet', 'calculating'] as const;
export const SOAK_PHASES = ['warming', 'early', 'late'] as const;
export const SERVED = ['query', 'file'] as const;
export const SERVERS = ['bare', 'tieline'] as const;
/** Those that count. */
export const SERVING_ROUNDS = 3;
