import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import { currentToken } from './token';

export const PATHS = { publication: '/graphql', ccc: '/ccc/graphql', rcc: '/rcc/graphql' };
export type Service = keyof typeof PATHS;

/** One of the generated documents. */
export type Operation<Data, Variables> = DocumentTypeDecoration<Data, Variables> & { toString(): string };

interface Answer<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly { message: string; extensions?: { code?: string } }[];
}

export class ServiceError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

function errorOf({ errors }: Answer<unknown>, status: number): ServiceError {
  const first = errors?.at(0);
  return new ServiceError(
    first?.extensions?.code ?? 'UNREACHABLE',
    first?.message ?? `the service has answered with status ${status}`,
  );
}

async function send(path: string, withToken: boolean, init: RequestInit = {}): Promise<Response> {
  const token = withToken ? currentToken() : null;
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
  return fetch(path, { ...init, headers }).catch((error: unknown) => {
    throw init.signal?.aborted ? error : new ServiceError('UNREACHABLE', 'the service does not answer');
  });
}

const answerIn = <Data>(response: Response) => response.json().catch(() => ({})) as Promise<Answer<Data>>;

/** What is not published yet is null in the data, and no error. */
export async function ask<Data, Variables>(
  service: Service,
  operation: Operation<Data, Variables>,
  variables: Variables,
  signal?: AbortSignal,
): Promise<Data> {
  const body = JSON.stringify({ query: operation.toString(), variables });
  const response = await send(PATHS[service], service !== 'publication', { method: 'POST', body, signal });
  const { data, errors = [] } = await answerIn<Data>(response);
  const faults = errors.filter(
    ({ extensions }) => !(data && service === 'publication' && extensions?.code === 'NOT_FOUND'),
  );
  if (data && faults.length === 0) return data;
  throw errorOf({ errors: faults }, response.status);
}

/** A link cannot carry the token, so the file is fetched and then saved. `edit` changes its text before that. */
export async function download(path: string, edit?: (text: string) => string): Promise<void> {
  const response = await send(path, !path.startsWith('/downloads/'));
  if (!response.ok) throw errorOf(await answerIn(response), response.status);
  const name = /filename="([^"]+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? '';
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(edit ? new Blob([edit(await response.text())]) : await response.blob()),
    download: name,
  });
  link.click();
  URL.revokeObjectURL(link.href);
}
