/** What went wrong, in one line. A host with several addresses fails with an empty message and a list of causes. */
export function messageOf(error: unknown): string {
  if (error instanceof AggregateError) return error.errors.map(messageOf).join('; ');
  return error instanceof Error ? error.message : String(error);
}
