import type { PublishedDay } from './published-day';

const DAYS = 'days { day title synthetic mtuMinutes }';

/** What GraphiQL opens with: a query that has an answer, for the middle of the latest day. */
export function defaultQuery(days: readonly PublishedDay[]): string {
  const latest = days.at(-1);
  if (!latest) return `{\n  ${DAYS}\n}\n`;
  return `# Ctrl+Enter runs the query.
# The book explains every field.
query OneMtu(
  $day: Day! = "${latest.day}"
  $mtu: Mtu = "${latest.mtus[Math.floor(latest.mtus.length / 2)]}"
) {
  ${DAYS}
  prices(day: $day, mtu: $mtu) {
    rows { zone price netPosition }
  }
  allocations(day: $day, mtu: $mtu) {
    rows { from to product mw }
  }
  netPositionLimits(day: $day, mtu: $mtu) {
    rows { zone min max }
  }
  domain(day: $day, mtu: $mtu, presolved: true, first: 2) {
    totalCount
    pageInfo { hasNextPage endCursor }
    rows { id fmax frm fcore amr ram ptdfs { hub value } }
  }
}
`;
}
