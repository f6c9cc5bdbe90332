import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { ServiceError } from '../api/client';

const ADVICE: Readonly<Partial<Record<string, ReactNode>>> = {
  UNREACHABLE: 'Check that Tieline is running and that you are online.',
  UNAUTHENTICATED: <Link href="/sign-in">Sign in again.</Link>,
  FORBIDDEN: <Link href="/sign-in">Sign in with another token.</Link>,
};

/** An error of a service, with what to do about it. */
export function Problem({ error, retry }: { readonly error: Error | null; readonly retry?: () => void }) {
  if (!error) return null;
  return (
    <p className="banner bad" role="alert">
      {error.message[0].toUpperCase() + error.message.slice(1).replace(/\.$/, '')}.{' '}
      {error instanceof ServiceError && ADVICE[error.code]} {retry && <button onClick={retry}>Try again</button>}
    </p>
  );
}

/** The data once it is there. Until then, what is happening. */
export function Loaded<Data>({
  answer,
  children,
}: {
  readonly answer: UseQueryResult<Data>;
  readonly children: (data: Data) => ReactNode;
}) {
  const { data, error, failureReason, refetch, isPlaceholderData } = answer;
  const problem = <Problem error={error} retry={() => void refetch()} />;
  if (data !== undefined)
    return (
      <>
        {problem}
        <div className="loaded" aria-busy={isPlaceholderData}>
          {children(data)}
        </div>
      </>
    );
  if (error) return problem;
  const isStarting = failureReason instanceof ServiceError && failureReason.code === 'STARTING';
  return (
    <p className="loading" role="status" aria-busy>
      {isStarting
        ? 'Tieline is starting. A first start calculates the example, and this page then loads by itself.'
        : 'Loading…'}
    </p>
  );
}
