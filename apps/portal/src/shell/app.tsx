import { Component, useEffect, useRef } from 'react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { queryClient } from '../api/hooks';
import { setToken, useToken } from '../api/token';
import { Empty, Page } from '../ui/layout';
import { Loaded, Problem } from '../ui/loaded';
import { useHref } from './address';
import { ROLE_NAMES, useCaller } from './caller';
import { PAGES } from './pages';
import type { PageEntry } from './pages';
import { SignInPage } from './sign-in-page';

/** A page that fails leaves the menu standing. */
class Boundary extends Component<{ children: ReactNode }, { error: Error | null }> {
  override state = { error: null };

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    return this.state.error ? (
      <Problem error={this.state.error} retry={() => location.reload()} />
    ) : (
      this.props.children
    );
  }
}

function Menu({ label, pages }: { readonly label: string; readonly pages: readonly PageEntry[] }) {
  const [[here], href] = [useLocation(), useHref()];
  return (
    <nav aria-label={label}>
      {pages.map(({ path, name }) => (
        <Link key={path} href={href(path)} aria-current={path === here ? 'page' : undefined}>
          {name}
        </Link>
      ))}
    </nav>
  );
}

function Content() {
  const [[here], token, caller] = [useLocation(), useToken(), useCaller()];
  const page = PAGES.find(({ path }) => path === here);
  if (here === '/sign-in') return <SignInPage pages={PAGES} />;
  if (!page)
    return (
      <Page title="No such page">
        <Empty>
          There is nothing at this address. <Link href="/">Go to the overview.</Link>
        </Empty>
      </Page>
    );
  const { component: Shown, roles, name } = page;
  if (!roles) return <Shown />;
  if (!token || (caller.error && !caller.data)) return <SignInPage />;
  const refusal = (
    <Page title={name}>
      <Empty>
        This page is for the roles {roles.map((role) => ROLE_NAMES[role]).join(', ')}. Sign out, and in again with such
        a token.
      </Empty>
    </Page>
  );
  return <Loaded answer={caller}>{({ me }) => (roles.includes(me.role) ? <Shown /> : refusal)}</Loaded>;
}

export function App() {
  const [[here], token, { data }] = [useLocation(), useToken(), useCaller()];
  const me = token ? data?.me : undefined;
  const main = useRef<HTMLElement>(null);
  const first = useRef(here);
  // As after a real change of page, a screen reader and the Tab key go on from its start.
  useEffect(() => {
    if (first.current !== here) main.current?.focus({ preventScroll: true });
    first.current = here;
    scrollTo(0, 0);
  }, [here]);
  const signOut = () => {
    setToken(null);
    queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'publication' });
  };
  return (
    <>
      <header>
        <a className="skip" href="#main">
          Skip to the content
        </a>
        <div className="bar">
          <Link className="brand" href="/">
            Tieline
          </Link>
          <Menu label="Published data" pages={PAGES.filter(({ roles }) => !roles)} />
          {token ? (
            <button className="account" onClick={signOut}>
              Sign out
            </button>
          ) : (
            <Link className="account" href="/sign-in">
              Sign in
            </Link>
          )}
        </div>
        {me && (
          <div className="bar desk">
            <strong>{me.tso ?? ROLE_NAMES[me.role]}</strong>
            <Menu label="Your work" pages={PAGES.filter(({ roles }) => roles?.includes(me.role))} />
          </div>
        )}
      </header>
      <main id="main" ref={main} tabIndex={-1}>
        <Boundary key={here}>
          <Content />
        </Boundary>
      </main>
      <footer>
        Times are in market time, that of Brussels. All published data is also at <a href="/graphql">/graphql</a>.
      </footer>
    </>
  );
}
