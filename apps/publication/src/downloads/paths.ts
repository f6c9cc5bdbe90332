import type { PublicationEntity } from '@tieline/platform';

export function tablePath(field: string, given: Readonly<Record<string, string>> = {}): string {
  const query = new URLSearchParams(given).toString();
  return `/downloads/${field}.csv${query && `?${query}`}`;
}

export function reportPath(kind: string, { region, day, version }: PublicationEntity): string {
  return `/downloads/${kind}-report.html?${new URLSearchParams({ region, day, version: String(version) }).toString()}`;
}
