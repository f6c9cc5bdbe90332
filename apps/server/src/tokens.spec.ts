import { Installation } from '@tieline/platform/testing';
import type { RunningService } from '@tieline/platform/testing';
import { decodeJwt, exportJWK, exportSPKI, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import type { JWTPayload } from 'jose';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { refusal } from '../test/observe';
import { openSocket } from '../test/sockets';

const [ISSUER, AUDIENCE] = ['urn:example:provider', 'tieline-services'];
const ACCEPTED = { data: { __typename: 'Query' } };
const UNVERIFIED = refusal('UNAUTHENTICATED', 'the token is not one that this service can verify');
const EXPIRED = refusal('UNAUTHENTICATED', 'the token has expired');

const [providers, strangers] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')];
const keySet = JSON.stringify({ keys: [{ ...(await exportJWK(providers.publicKey)), kid: 'first' }] });
let providerIsUp = true;
const provider = createServer((_request, response) => response.writeHead(providerIsUp ? 200 : 502).end(keySet));

let installation: Installation;
let service: RunningService;
let whileProviderWasDown: unknown[];

const answerTo = (token?: string) => service.client('/ccc/graphql', token).send('{ __typename }');
const claimsOf = (claims: JWTPayload) => ({
  ...{ iss: ISSUER, aud: AUDIENCE, sub: 'ada', role: 'operator', exp: Math.floor(Date.now() / 1000) + 3600 },
  ...claims,
});
const fromProvider = (claims: JWTPayload = {}, key = providers.privateKey, kid = 'first') =>
  new SignJWT(claimsOf(claims)).setProtectedHeader({ alg: 'ES256', kid }).sign(key);

beforeAll(async () => {
  await once(provider.listen(0, '127.0.0.1'), 'listening');
  installation = await Installation.create({
    OIDC_ISSUER: ISSUER,
    OIDC_AUDIENCE: AUDIENCE,
    OIDC_JWKS_URL: `http://127.0.0.1:${(provider.address() as AddressInfo).port}/keys`,
  });
  service = await installation.start();
  // Now, since the keys are kept once they have been fetched.
  providerIsUp = false;
  whileProviderWasDown = [await answerTo(await fromProvider()), await answerTo(await installation.token('operator'))];
  providerIsUp = true;
});

afterAll(async () => {
  await installation.remove();
  provider.close();
});

describe("the installation's own token", () => {
  it('comes from `tieline token` while the service runs', async () => {
    const { stdout } = await installation.tieline(['token', '--role', 'tso', '--tso', 'Elia', '--subject', 'ada']);
    const { iat = 0, exp = 0, ...claims } = decodeJwt(stdout.trim());
    expect(claims).toMatchObject({ sub: 'ada', role: 'tso', tso: 'Elia' });
    expect(Math.round((exp - iat) / 3600)).toBe(12);
    expect(await answerTo(stdout.trim())).toEqual(ACCEPTED);
  });

  it('is not made for a TSO without a name', async () => {
    const { status, stderr } = await installation.tieline(['token', '--role', 'tso']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('--tso goes with the role tso')]);
  });

  it('is refused from another installation', async () => {
    const other = { DATABASE_URL: '', TIELINE_DATA: join(installation.folder, 'other') };
    const { stdout, stderr } = await installation.tieline(['token', '--role', 'operator'], other);
    expect(stderr).toContain(`no service has run on ${other.TIELINE_DATA}`);
    expect(await answerTo(stdout.trim())).toEqual(UNVERIFIED);
  });

  it('is refused when it is missing, has expired, was changed or is not signed', async () => {
    expect(await answerTo()).toEqual(refusal('UNAUTHENTICATED', expect.stringContaining('Authorization: Bearer')));
    expect(await answerTo(await installation.token('operator', undefined, new Date(Date.now() - 1000)))).toEqual(
      EXPIRED,
    );
    const [operator, regulator] = [await installation.token('operator'), await installation.token('regulator')];
    expect(await answerTo([...operator.split('.').slice(0, 2), regulator.split('.')[2]].join('.'))).toEqual(UNVERIFIED);
    expect(await answerTo(new UnsecuredJWT(decodeJwt(operator)).encode())).toEqual(UNVERIFIED);
  });

  it('is needed for a WebSocket, which ends with it', async () => {
    expect(await (await openSocket(service)).closed).toEqual({ code: 4403, reason: expect.stringContaining('Bearer') });
    const socket = await openSocket(service, await installation.token('rcc', undefined, new Date(Date.now() + 2000)));
    expect(await socket.closed).toEqual({ code: 4403, reason: 'the token has expired' });
  });
});

describe("an OpenID provider's token", () => {
  it('is accepted by its key set', async () => {
    expect(await answerTo(await fromProvider())).toEqual(ACCEPTED);
    expect(await answerTo(await fromProvider({ role: 'tso', tso: 'Elia' }))).toEqual(ACCEPTED);
  });

  it('may be tried again while the provider is down, and own tokens still work', () => {
    expect(whileProviderWasDown).toEqual([refusal('UNAVAILABLE', expect.stringContaining('try again')), ACCEPTED]);
  });

  it.each([
    [{ iss: 'urn:example:other' }, UNVERIFIED],
    [{ aud: 'another-product' }, UNVERIFIED],
    [{ exp: 1 }, EXPIRED],
    [{ exp: undefined }, refusal('UNAUTHENTICATED', expect.stringContaining('sub, exp and role'))],
    [{ role: 'admin' }, refusal('UNAUTHENTICATED', expect.stringContaining('one of tso, operator'))],
    [{ role: 'tso' }, refusal('UNAUTHENTICATED', expect.stringContaining('the claim tso'))],
  ])('is refused with %o', async (claims, expected) => {
    expect(await answerTo(await fromProvider(claims))).toEqual(expected);
  });

  it("is refused with a stranger's key, and with the public key as a shared secret", async () => {
    expect(await answerTo(await fromProvider({}, strangers.privateKey))).toEqual(UNVERIFIED);
    expect(await answerTo(await fromProvider({}, strangers.privateKey, 'second'))).toEqual(UNVERIFIED);
    const secret = Buffer.from(await exportSPKI(providers.publicKey));
    const token = await new SignJWT(claimsOf({})).setProtectedHeader({ alg: 'HS256', kid: 'first' }).sign(secret);
    expect(await answerTo(token)).toEqual(UNVERIFIED);
  });
});
