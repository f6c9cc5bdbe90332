import { createParamDecorator, Inject, Injectable, SetMetadata } from '@nestjs/common';
import type { CanActivate, ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { GqlExecutionContext } from '@nestjs/graphql';
import type { Response } from 'express';
import { Refusal } from '../refusal';
import type { Role } from './principal';
import type { Session } from './tokens';

const ALLOWED = 'tieline:allowed';

/** The context of each GraphQL operation. */
export interface RequestContext {
  readonly session?: Session;
}

/** The roles that may use a field or a route. One without it is refused to all. */
export const Allow = (...roles: Role[]) => SetMetadata(ALLOWED, roles);

function sessionIn(context: ExecutionContext): Session | undefined {
  if (context.getType() === 'http')
    return (context.switchToHttp().getResponse<Response>().locals as RequestContext).session;
  return GqlExecutionContext.create(context).getContext<RequestContext>().session;
}

/** The `Session` of whoever asks. */
export const Caller = createParamDecorator((_: unknown, context: ExecutionContext) => sessionIn(context));

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(@Inject(Reflector) private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const session = sessionIn(context);
    if (!session || session.expiresAt <= new Date()) throw new Refusal('UNAUTHENTICATED', 'this needs a valid token');
    const roles = this.reflector.get<readonly Role[] | undefined>(ALLOWED, context.getHandler()) ?? [];
    if (roles.includes(session.role)) return true;
    throw new Refusal(
      'FORBIDDEN',
      `the role ${session.role} may not do this${roles.length > 0 ? `; it is for ${roles.join(', ')}` : ''}`,
    );
  }
}
