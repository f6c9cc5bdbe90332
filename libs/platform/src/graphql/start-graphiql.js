// Runs in the browser, after the scripts of React and GraphiQL.
const { document, location, GraphiQL, React, ReactDOM } = globalThis;
const { defaultQuery } = JSON.parse(document.getElementById('settings').textContent);

ReactDOM.createRoot(document.getElementById('graphiql')).render(
  React.createElement(GraphiQL, { fetcher: GraphiQL.createFetcher({ url: location.pathname }), defaultQuery }),
);
