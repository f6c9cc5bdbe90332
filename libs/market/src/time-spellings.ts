/** Whether `06/07/2026` is in July or in June. */
export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A time as it is written, before the calendar and a time zone give it a meaning. */
export interface SpelledTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** The spelling does not say which is the day. The first figure is under `day`. */
  readonly eitherOrder: boolean;
  /** Since midnight, up to 24:00. A bare date has none. */
  readonly seconds?: number;
  readonly zone?: string;
}

const DATES = [
  /^(?<year>\d{4})[-/.] ?(?<month>\d\d?)[-/.] ?(?<day>\d\d?)\.?(?!\d)/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?=[t _])/,
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4}|\d\d)\.?(?!\d)/,
  /^(?<day>\d\d?)(?<either>[-/])(?<month>\d\d?)\k<either>(?<year>\d{4}|\d\d)(?!\d)/,
  /^(?<day>\d\d?)\.?[- ]?(?<name>\p{L}{3,})\.?[- ]?(?<year>\d{4}|\d\d)(?!\d)/u,
  /^(?<name>\p{L}{3,})\.? (?<day>\d\d?),? (?<year>\d{4})(?!\d)/u,
];
const CLOCK =
  /^(?:(?<hour>\d\d?)[:.h]|(?<packed>\d\d))(?<minute>[0-5]\d)(?:[:.]?(?<second>[0-5]\d(?:[.,]\d+)?))?(?: ?(?<half>[ap])\.?m\.?| ?uhr| ?h\b)? ?(?<zone>\D.*)?$/;
/** What may join an interval's ends. In `10:00-11:00` the hyphen starts an offset only after a `T` or after seconds. */
const JOINTS =
  / - |- |(?<= \d\d?:\d\d) -(?=\d\d?:)| to | bis |--| ?\/ ?|-(?=\d+[-/.:]\d+[-/.:])|(?<= \d\d?[:.h]\d\d)-(?=\d\d?[:.h]\d\d)/g;
const MONTH_LOCALES = ['en', 'de', 'de-AT', 'fr', 'nl', 'it', 'es'];
const LONGEST_TIME = 120;

let monthNames: (readonly [name: string, month: number])[] | undefined;

/** The month that a name, or the start of one, stands for in some language. */
function monthNamed(name: string): number {
  monthNames ??= MONTH_LOCALES.flatMap((locale) =>
    (['long', 'short'] as const).flatMap((month) => {
      const format = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' });
      return Array.from({ length: 12 }, (_, at) => [format.format(Date.UTC(2001, at)).toLowerCase(), at + 1] as const);
    }),
  );
  const months = new Set(monthNames.filter(([known]) => known.startsWith(name)).map(([, month]) => month));
  // Excel's German abbreviation of March is not the start of its name.
  return name === 'mrz' ? 3 : months.size === 1 ? [...months][0] : NaN;
}

type Groups = Partial<Record<string, string>>;

function clockOf(text: string): { seconds: number; zone?: string } | undefined {
  const parts: Groups | undefined = CLOCK.exec(text)?.groups;
  if (!parts) return undefined;
  const written = Number(parts.hour ?? parts.packed);
  if (parts.half && (written < 1 || written > 12)) return undefined;
  const hour = parts.half ? (written % 12) + (parts.half === 'p' ? 12 : 0) : written;
  const seconds = hour * 3600 + Number(parts.minute) * 60 + Math.round(Number(parts.second?.replace(',', '.') ?? 0));
  // Where an offset stands beside a name, as in `+02:00[Europe/Brussels]`, the offset says it all.
  const zone = parts.zone?.replace(/(?<=\d) ?[[(].*$/, '').replace(/^[[(](.*)[\])]$/, '$1');
  return { seconds, zone };
}

function spellOne(text: string): SpelledTime | undefined {
  for (const spelling of DATES) {
    const match = spelling.exec(text);
    if (!match) continue;
    const { year = '', month, name, day, either }: Groups = match.groups ?? {};
    const rest = text.slice(match[0].length);
    const clock = clockOf(rest.replace(/^(t|_|,? )/, ''));
    if (rest !== '' && !clock) return undefined;
    return {
      year: Number(year) + (year.length === 2 ? 2000 : 0),
      month: name ? monthNamed(name) : Number(month),
      day: Number(day),
      eitherOrder: either !== undefined,
      ...clock,
    };
  }
  return undefined;
}

/** A time, or the two ends of an interval. The end may be a bare clock time, or a duration such as `PT15M`. */
export function spellTime(written: string): readonly [start: SpelledTime, end?: SpelledTime] | undefined {
  if (written.length > LONGEST_TIME) return undefined;
  const text = written
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[\u2013\u2014\u2212]/g, '-');
  for (const { index, 0: joint } of text.matchAll(JOINTS)) {
    const start = spellOne(text.slice(0, index));
    if (start?.seconds === undefined) continue;
    const rest = text.slice(index + joint.length);
    const duration = /^pt(?:(\d{1,2})h)?(?:(\d{1,4})m)?$/.exec(rest);
    const clock = duration
      ? { seconds: start.seconds + Number(duration.at(1) ?? 0) * 3600 + Number(duration.at(2) ?? 0) * 60 }
      : clockOf(rest);
    const endsAtMidnight = clock?.seconds === 0 && { seconds: 86_400 };
    const end = spellOne(rest) ?? (clock && { ...start, ...clock, ...endsAtMidnight });
    if (end) return [{ ...start, zone: start.zone ?? end.zone }, end];
  }
  const time = spellOne(text);
  return time && [time];
}
