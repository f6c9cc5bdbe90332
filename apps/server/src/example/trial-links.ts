import { signToken, TOKEN_PURPOSE } from '@tieline/platform';
import type { Principal, ServiceContext } from '@tieline/platform';
import { EXAMPLE_REGIONS } from './example';

const HOURS = 12;
const LOOPBACK = /^http:\/\/(127\.[\d.]+|\[::1\]):/;

const TRIALS: readonly (Pick<Principal, 'role' | 'tso'> & { name: string; page: string })[] = [
  { name: 'TSO', role: 'tso', tso: 'APG', page: '/validation?region=example&day=2026-06-18' },
  { name: 'Operator', role: 'operator', page: '/operations?region=example&day=2026-06-18' },
  { name: 'RCC', role: 'rcc', page: '/confirmation' },
];

/** Links that sign in to the portal. Their tokens open the synthetic regions only, and a service on a network prints none. */
export async function trialLinks(context: ServiceContext, address: string): Promise<string[]> {
  if (!LOOPBACK.test(address)) return [];
  const [key, expiresAt] = [await context.secret(TOKEN_PURPOSE), new Date(Date.now() + HOURS * 3_600_000)];
  const regions = Object.values(EXAMPLE_REGIONS).map(({ code }) => code);
  const links = TRIALS.map(
    async ({ name, page, ...own }) =>
      `  ${name}: ${address}${page}#token=${await signToken(key, { ...own, subject: 'trial', regions }, expiresAt)}`,
  );
  return [`Try a role on the example, for ${HOURS} hours:`, ...(await Promise.all(links))];
}
