import { createRemoteJWKSet, decodeProtectedHeader, errors, jwtVerify, SignJWT } from 'jose';
import type { JWTPayload, JWTVerifyGetKey } from 'jose';
import { Refusal } from '../refusal';
import { ROLES } from './principal';
import type { Principal } from './principal';

export const TOKEN_PURPOSE = 'tokens';
const OWN = { issuer: 'tieline', audience: 'tieline' };
const OWN_ALGORITHM = 'HS256';
const PROVIDER_ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'];

export interface OpenIdProvider {
  readonly issuer: string;
  readonly audience: string;
  readonly keySetUrl: string;
}

/** A principal for as long as its token holds. */
export interface Session extends Principal {
  readonly expiresAt: Date;
}

export function signToken(
  key: Uint8Array,
  { subject, role, tso, regions }: Principal,
  expiresAt: Date,
): Promise<string> {
  return new SignJWT({ role, tso, regions })
    .setProtectedHeader({ alg: OWN_ALGORITHM })
    .setIssuer(OWN.issuer)
    .setAudience(OWN.audience)
    .setSubject(subject)
    .setIssuedAt()
    .setExpirationTime(expiresAt)
    .sign(key);
}

const refused = (reason: string) => new Refusal('UNAUTHENTICATED', reason);

export function bearerOf(authorization: unknown): string {
  const token = typeof authorization === 'string' ? /^Bearer +(\S+)$/i.exec(authorization.trim())?.[1] : undefined;
  if (!token) throw refused('this needs the header "Authorization: Bearer <token>"; `tieline token` makes one');
  return token;
}

/** A provider that is out of reach is no fault of the token, and its bearer should try again. */
function keySetAt(url: string): JWTVerifyGetKey {
  const keySet = createRemoteJWKSet(new URL(url));
  const ofToken = [errors.JWKSNoMatchingKey, errors.JWKSMultipleMatchingKeys, errors.JOSENotSupported];
  return (header, token) =>
    keySet(header, token).catch((cause: unknown) => {
      if (ofToken.some((kind) => cause instanceof kind)) throw cause;
      throw new Refusal('UNAVAILABLE', "the OpenID provider's keys cannot be fetched; try again shortly", { cause });
    });
}

function sessionOf({ sub: subject, exp, role: claimed, tso, regions }: JWTPayload): Session {
  const role = ROLES.find((own) => own === claimed);
  if (!subject || !exp || !role)
    throw refused(`the token needs the claims sub, exp and role, which is one of ${ROLES.join(', ')}`);
  if (regions !== undefined && !Array.isArray(regions)) throw refused('the claim regions must be a list of codes');
  const session = { subject, role, regions: regions?.map(String), expiresAt: new Date(exp * 1000) };
  if (role !== 'tso') return session;
  if (typeof tso !== 'string' || tso === '') throw refused("a TSO's token needs the claim tso");
  return { ...session, tso };
}

/** Tells who a bearer token names: one of `tieline token`, or of the OpenID provider. Tokens run on the real time. */
export class Tokens {
  private readonly keySet?: JWTVerifyGetKey;

  constructor(
    private readonly key: () => Promise<Uint8Array>,
    private readonly provider?: OpenIdProvider,
  ) {
    this.keySet = provider && keySetAt(provider.keySetUrl);
  }

  async verify(authorization: unknown): Promise<Session> {
    const token = bearerOf(authorization);
    const key = await this.key();
    try {
      const { keySet, provider } = this;
      const { payload } =
        keySet && provider && decodeProtectedHeader(token).alg !== OWN_ALGORITHM
          ? await jwtVerify(token, keySet, {
              issuer: provider.issuer,
              audience: provider.audience,
              algorithms: PROVIDER_ALGORITHMS,
            })
          : await jwtVerify(token, key, { ...OWN, algorithms: [OWN_ALGORITHM] });
      return sessionOf(payload);
    } catch (error) {
      if (error instanceof Refusal) throw error;
      throw refused(
        error instanceof errors.JWTExpired
          ? 'the token has expired'
          : 'the token is not one that this service can verify',
      );
    }
  }
}
