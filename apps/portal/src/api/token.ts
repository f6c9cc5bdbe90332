import { useSyncExternalStore } from 'react';

// For this tab only, so that each tab can be another role, and a closed one leaves nothing behind.
const KEY = 'tieline-token';
const listeners = new Set<() => void>();

export function currentToken(): string | null {
  return sessionStorage.getItem(KEY);
}

export function setToken(token: string | null): void {
  if (token === null) sessionStorage.removeItem(KEY);
  else sessionStorage.setItem(KEY, token);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useToken(): string | null {
  return useSyncExternalStore(subscribe, currentToken);
}

/** A link may carry a token after its `#`, which reaches no server. It leaves the address, so that it is not shared. */
export function takeTokenFromAddress(): void {
  const take = () => {
    const token = new URLSearchParams(location.hash.slice(1)).get('token');
    if (!token) return;
    history.replaceState(null, '', location.pathname + location.search);
    setToken(token);
  };
  take();
  addEventListener('hashchange', take);
}
