import type { Edition } from './allocated-day';

/** The whole day of a published table. */
export function CsvLink({
  field,
  edition,
  children,
}: {
  readonly field: string;
  readonly edition: Edition;
  readonly children: string;
}) {
  const query = new URLSearchParams({ ...edition, version: String(edition.version) }).toString();
  return (
    <a href={`/downloads/${field}.csv?${query}`} download>
      {children} (CSV)
    </a>
  );
}
