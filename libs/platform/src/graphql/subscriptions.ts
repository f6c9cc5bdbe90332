import { getOperationAST, GraphQLError, validate } from 'graphql';
import type { ExecutionArgs, GraphQLSchema } from 'graphql';
import { CloseCode } from 'graphql-ws';
import type { Context, SubscribePayload } from 'graphql-ws';
import type { Extra } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import type { RequestContext } from '../access/guard';
import { checkCost } from '../limits/query-cost';
import { parseWithinLimits } from '../limits/query-size';
import { publicError } from '../public-error';
import { Refusal } from '../refusal';
import type { ProcessContext } from '../service/process-context';
import type { ServiceDefinition } from '../service/service';

/** The first message comes before any token is checked. Files go over HTTP. */
const MOST_MESSAGE_BYTES = 2 ** 20;
const MOST_OPERATIONS = 100;
const EXPIRY_WATCH_MS = 1000;
/** WebSocket's own close code. Clients of graphql-ws connect again after it. */
const TRY_AGAIN_LATER = 1013;
const LONGEST_CLOSE_REASON = 123;

type Connection = Context<Record<string, unknown> | undefined, Extra & RequestContext>;

/** A connection has the rights of the token that it has opened with, and ends with that token. */
async function admit({ tokens, log }: ProcessContext, { connectionParams, extra }: Connection): Promise<boolean> {
  const { socket } = extra;
  try {
    const session = await tokens.verify(connectionParams?.authorization ?? connectionParams?.Authorization);
    if (socket.readyState !== socket.OPEN) return false;
    Object.assign(extra, { session });
    const watch = setInterval(
      () => session.expiresAt <= new Date() && socket.close(CloseCode.Forbidden, 'the token has expired'),
      EXPIRY_WATCH_MS,
    );
    socket.once('close', () => clearInterval(watch));
    return true;
  } catch (error) {
    const { code, message } = publicError(error, log);
    log.info({ errors: [code] }, 'socket refused');
    socket.close(
      code === 'UNAUTHENTICATED' ? CloseCode.Forbidden : TRY_AGAIN_LATER,
      message.slice(0, LONGEST_CLOSE_REASON),
    );
    return false;
  }
}

/** Apollo's plugins do not run here, so the limits of HTTP are applied again. */
async function prepare(
  { rate, settings: { limits } }: ProcessContext,
  schema: GraphQLSchema,
  { extra, subscriptions: running }: Connection,
  { query, operationName, variables }: SubscribePayload,
): Promise<ExecutionArgs | readonly GraphQLError[]> {
  try {
    await rate.count(extra);
    if (Object.keys(running).length > MOST_OPERATIONS)
      throw new Refusal('RATE_LIMITED', `a connection may have ${MOST_OPERATIONS} operations at a time`);
    const document = parseWithinLimits(query, limits.depth);
    const faults = validate(schema, document);
    if (faults.length > 0) return faults.map(({ message, nodes }) => new GraphQLError(message, { nodes }));
    const operation = getOperationAST(document, operationName);
    if (operation) checkCost({ schema, document, operation, variables }, limits.cost);
    return { schema, document, operationName, variableValues: variables };
  } catch (error) {
    return [error instanceof GraphQLError ? error : new GraphQLError('refused', { originalError: error as Error })];
  }
}

/** The settings of graphql-ws for one service. */
export function subscriptions(context: ProcessContext, definition: ServiceDefinition, schema: () => GraphQLSchema) {
  const { path, bodyLimitBytes } = definition;
  const server = new WebSocketServer({ noServer: true, maxPayload: Math.min(bodyLimitBytes, MOST_MESSAGE_BYTES) });
  // `ws` closes a socket that breaks its rules. The listener that graphql-ws is about to add would print a stack.
  server.on('connection', (socket) =>
    queueMicrotask(() =>
      socket
        .removeAllListeners('error')
        .on('error', ({ message }) => context.log.info({ path, cause: message }, 'socket closed')),
    ),
  );
  const onSubscribe = async (given: Context, _id: string, payload: SubscribePayload) => {
    const connection = given as Connection;
    const { subject, role } = connection.extra.session ?? {};
    context.log.info({ path, subject, role, operation: payload.operationName?.slice(0, 200) }, 'socket operation');
    return prepare(context, schema(), connection, payload);
  };
  const onConnect = (given: Context) => admit(context, given as Connection);
  // Without isProd, the reason for closing a socket would quote our faults.
  return { 'graphql-ws': { server, isProd: true, onConnect, onSubscribe } };
}
