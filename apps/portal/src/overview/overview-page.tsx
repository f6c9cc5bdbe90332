import { groupBy, sumOf, unique } from '@tieline/market';
import { countOf, formatNumber, NO_FIGURE, spreadOf } from '@tieline/report/charts';
import { Link } from 'wouter';
import { useHref } from '../shell/address';
import { DayPage } from '../shell/day-page';
import type { PublishedDay, Selection } from '../shell/day-page';
import { Badge, Card, Headlines } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { Table } from '../ui/table';
import { describeMtu } from '../ui/time';
import { DayCharts } from './day-charts';
import { useDayResults } from './day-results';
import type { DayResults } from './day-results';
import { flagsOf } from './flags';
import type { Flag } from './flags';
import { MtuView } from './mtu-view';
import './overview.css';

function DayHeadlines({ day, results, flags }: { day: PublishedDay; results: DayResults; flags: readonly Flag[] }) {
  const { prices, summary, allocations } = results;
  const ofZones = prices?.filter(({ zone }) => day.zones.includes(zone)) ?? [];
  const { min, max } = spreadOf(ofZones.map(({ price }) => price));
  const exports = prices && sumOf(prices, ({ netPosition }) => Math.max(0, netPosition ?? 0));
  const income = summary && sumOf(summary, ({ congestionIncome }) => congestionIncome ?? 0);
  const reserved = allocations && sumOf(allocations, ({ mw }) => mw) / day.mtus.length;
  const flagged = unique(flags.map(({ mtu }) => mtu)).length;
  return (
    <Headlines
      figures={[
        ['Prices over the day', min === null ? NO_FIGURE : `${formatNumber(min)} to ${formatNumber(max)}`, 'EUR/MWh'],
        ['Net exports of the zones', formatNumber(exports && (exports * day.mtuMinutes) / 60 / 1000, 1), 'GWh'],
        ['Congestion income, energy', formatNumber(income), 'EUR'],
        ['Reserved for balancing', formatNumber(reserved), 'MW on average'],
        ['Fallbacks or raised limits', formatNumber(flagged), `of ${countOf(day.mtus.length, 'MTU')}`],
      ]}
    />
  );
}

function DayFlags({ day, setMtu, flags }: Selection & { readonly flags: readonly Flag[] }) {
  return (
    <Card title="Fallbacks and raised limits" lead="The slider marks these MTUs with ▲.">
      <Table
        label="Fallbacks and raised limits"
        rows={flags}
        columns={[
          {
            title: 'MTU',
            cell: ({ mtu }) => (
              <button className="link nowrap" onClick={() => setMtu(mtu)}>
                {describeMtu(mtu, day.mtuMinutes)}
              </button>
            ),
          },
          { title: 'Kind', cell: ({ kind }) => <Badge tone="warning">{kind}</Badge> },
          { title: 'What', cell: ({ what }) => what },
          { title: 'Cause', cell: ({ cause }) => cause },
        ]}
      />
    </Card>
  );
}

function Overview({ selection, results }: { readonly selection: Selection; readonly results: DayResults }) {
  const { day, mtu } = selection;
  const hrefOf = useHref();
  const flags = flagsOf(results);
  const current = groupBy(
    flags.filter((flag) => flag.mtu === mtu),
    ({ kind, cause }) => `${kind}: ${cause}`,
  );
  return (
    <div className="overview">
      {!results.prices && (
        <p className="banner">
          {results.allocations ? 'Prices and exchanges' : 'Prices, exchanges and reserved capacity'} are not published
          yet, and will show here by themselves. Until then, see <Link href={hrefOf('/domain')}>the domain</Link>.
        </p>
      )}
      <DayHeadlines {...{ day, results, flags }} />
      <MtuView {...{ day, mtu, results }} />
      {[...current].map(([key, own]) => (
        <p key={key} className="banner warning">
          <strong>{own[0].kind} in this MTU.</strong> {own.map(({ what }) => what).join('; ')}. Cause: {own[0].cause}
        </p>
      ))}
      {results.prices && <DayCharts prices={results.prices} />}
      {flags.length > 0 && <DayFlags {...selection} flags={flags} />}
    </div>
  );
}

function LoadedOverview(selection: Selection) {
  return <Loaded answer={useDayResults(selection)}>{(results) => <Overview {...{ selection, results }} />}</Loaded>;
}

export function OverviewPage() {
  return (
    <DayPage
      title="Overview"
      lead="The day at a glance: what energy costs in each zone, where it goes, and what is reserved for balancing."
      byMtu
    >
      {(selection) => <LoadedOverview {...selection} />}
    </DayPage>
  );
}
