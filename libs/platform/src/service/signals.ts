/** Aborts on SIGINT or SIGTERM. Both are heard to the end, since npm passes on a Ctrl+C that the terminal sends too. */
export function shutdownSignal(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => controller.abort());
  return controller.signal;
}
