import type { RequestHandler } from 'express';

/** Where a service serves the files that the build puts into `dist/graphiql`. */
export const GRAPHIQL_PATH = '/graphiql';

/** The browser itself refuses whatever would come from another host. */
const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self' data:; img-src 'self' data:";

function page(title: string, defaultQuery: string): string {
  const settings = JSON.stringify({ defaultQuery }).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${title}</title>
    <link rel="icon" href="data:," />
    <link rel="stylesheet" href="${GRAPHIQL_PATH}/graphiql.min.css" />
  </head>
  <body style="margin: 0">
    <div id="graphiql" style="height: 100dvh"></div>
    <script id="settings" type="application/json">${settings}</script>
    <script src="${GRAPHIQL_PATH}/react.production.min.js"></script>
    <script src="${GRAPHIQL_PATH}/react-dom.production.min.js"></script>
    <script src="${GRAPHIQL_PATH}/graphiql.min.js"></script>
    <script type="module" src="${GRAPHIQL_PATH}/start-graphiql.js"></script>
  </body>
</html>
`;
}

/** Answers a browser that opens a GraphQL path with GraphiQL, and passes every other request on. */
export function graphiql(title: string, admit: RequestHandler, defaultQuery: () => Promise<string>): RequestHandler[] {
  return [
    (request, response, next) => {
      response.vary('Accept');
      next(request.method === 'GET' && request.accepts('json', 'html') === 'html' ? undefined : 'route');
    },
    admit,
    async (_request, response) => {
      response.set('Content-Security-Policy', POLICY).send(page(title, await defaultQuery()));
    },
  ];
}
