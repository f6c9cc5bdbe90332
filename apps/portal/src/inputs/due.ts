import { looseName } from '@tieline/market';

interface Named {
  readonly dataset: string;
  readonly extensions: readonly string[];
}

/** `2 d 3 h left`. It rounds down, so it never promises time that is not there. */
export function timeLeft(deadline: string, now: string): string {
  const ms = Date.parse(deadline) - Date.parse(now);
  if (ms <= 0) return 'passed';
  const all = Math.floor(ms / 60_000);
  const [days, hours, minutes] = [Math.floor(all / 1440), Math.floor(all / 60) % 24, all % 60];
  if (days > 0) return `${days} d ${hours} h left`;
  return hours > 0 ? `${hours} h ${minutes} min left` : all > 0 ? `${minutes} min left` : 'under a minute left';
}

/** The service decides what a file is. This guess only gives it its turn, and a name that fits nothing goes last. */
function placeOf(fileName: string, datasets: readonly Named[]): number {
  const plain = fileName.toLowerCase().replace(/\.gz$/, '');
  const extension = plain.slice(plain.lastIndexOf('.') + 1);
  const fitting = datasets
    .filter(({ extensions }) => extensions.includes(extension))
    .filter(({ dataset }) => dataset === 'grid' || looseName(plain).startsWith(looseName(dataset)))
    .sort((a, b) => b.dataset.length - a.dataset.length)
    .at(0);
  return fitting ? datasets.indexOf(fitting) : datasets.length;
}

/** The service lists each data set after those that its rows refer to. */
export function inSendingOrder<Own extends { readonly name: string }>(
  files: readonly Own[],
  datasets: readonly Named[],
): Own[] {
  return files.toSorted((a, b) => placeOf(a.name, datasets) - placeOf(b.name, datasets));
}
