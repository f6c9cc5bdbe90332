import { useSearch, useSearchParams } from 'wouter';

/** These go along from page to page. */
const SHARED = ['region', 'day', 'mtu'];

type Changes = Readonly<Record<string, string | null>>;

/** A view's whole state is in its address, so that it can be shared. Null takes a parameter out. */
export function useAddress(): [URLSearchParams, (changes: Changes) => void] {
  const [parameters, setParameters] = useSearchParams();
  const change = (changes: Changes) => setParameters(changed(location.search, changes), { replace: true });
  return [parameters, change];
}

/** One parameter of the address, as state. The default is left out of it. */
export function useParameter(name: string, fallback = ''): [string, (value: string) => void] {
  const [parameters, change] = useAddress();
  return [parameters.get(name) ?? fallback, (value) => change({ [name]: value === fallback ? null : value })];
}

function changed(search: string, changes: Changes): URLSearchParams {
  const parameters = new URLSearchParams(search);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) parameters.delete(name);
    else parameters.set(name, value);
  }
  return parameters;
}

/** The address of another page, for the same region, day and MTU. */
export function useHref(): (path: string, changes?: Changes) => string {
  const shared = [...new URLSearchParams(useSearch())].filter(([name]) => SHARED.includes(name));
  return (path, changes = {}) => {
    const search = changed(new URLSearchParams(shared).toString(), changes).toString();
    return search ? `${path}?${search}` : path;
  };
}
