import { useState } from 'react';
import { Redirect } from 'wouter';
import { setToken, useToken } from '../api/token';
import { Input } from '../ui/fields';
import { Card, Page } from '../ui/layout';
import { Problem } from '../ui/loaded';
import { useCaller } from './caller';
import type { PageEntry } from './pages';

/** On a page that needs a token, it gives way to that page. At its own address it leads to the role's first one. */
export function SignInPage({ pages }: { readonly pages?: readonly PageEntry[] }) {
  const [text, setText] = useState('');
  const [token, { data, error }] = [useToken(), useCaller()];
  const home = token && data && !error && pages?.find(({ roles }) => roles?.includes(data.me.role));
  if (home) return <Redirect to={home.path} replace />;
  return (
    <Page
      title="Sign in"
      lead="TSOs, the operator, the RCC and regulators sign in with a token. It stays in this tab only."
    >
      <Card
        title="Your token"
        lead={
          <>
            Your administrator makes one with <code>tieline token</code>. To try a role on the example, open one of the
            links that <code>npm start</code> prints.
          </>
        }
      >
        <form
          className="toolbar"
          onSubmit={(event) => {
            event.preventDefault();
            setToken(text.trim().replace(/^Bearer\s+/i, ''));
          }}
        >
          <Input
            label="Token"
            type="password"
            autoComplete="off"
            size={50}
            required
            pattern="[ -~]+"
            value={text}
            onChange={setText}
          />
          <button className="primary">Sign in</button>
        </form>
        {token && <Problem error={error} />}
      </Card>
    </Page>
  );
}
