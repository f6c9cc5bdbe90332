import { isDay, unique } from '@tieline/market';
import { useEffect } from 'react';
import type { ReactNode } from 'react';
import { PublishedDaysDocument, PublishedRegionsDocument } from '../../generated/publication';
import type { PublishedDaysQuery, PublishedRegionsQuery } from '../../generated/publication';
import { useAsk } from '../api/hooks';
import { Select } from '../ui/fields';
import { Badge, Empty, Page } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { MtuSlider } from '../ui/mtu-slider';
import { describeDay, describeInstant } from '../ui/time';
import { useAddress } from './address';

export type PublishedRegion = PublishedRegionsQuery['regions'][number];
export type PublishedDay = PublishedDaysQuery['days'][number];

/** What a public page shows. */
export interface Selection {
  readonly region: PublishedRegion;
  readonly day: PublishedDay;
  readonly mtu: string;
  /** The variables that every published table takes. */
  readonly at: { readonly region: string; readonly day: string };
  readonly setMtu: (mtu: string) => void;
}

interface Props {
  readonly title: string;
  readonly lead: string;
  /** Whether the page is about one MTU at a time. */
  readonly byMtu?: boolean;
  readonly children: (selection: Selection) => ReactNode;
}

/** A new day is looked for this often. */
const REFRESH_MS = 30_000;

function DayOf({
  regions,
  region,
  byMtu,
  children,
}: Pick<Props, 'byMtu' | 'children'> & { regions: readonly PublishedRegion[]; region: PublishedRegion }) {
  const [parameters, change] = useAddress();
  const given = parameters.get('day');
  const wanted = given && isDay(given) ? given : null;
  const answer = useAsk(
    'publication',
    PublishedDaysDocument,
    { region: region.code, day: wanted },
    { everyMs: REFRESH_MS },
  );
  const day = answer.data?.days.at(0);
  // An address that is shared must show the same day tomorrow.
  useEffect(() => {
    if (day && (parameters.get('region') !== region.code || given !== day.day))
      change({ region: region.code, day: day.day });
  });
  const days = unique([...(answer.data?.latest.map((own) => own.day) ?? []), ...(wanted ? [wanted] : [])])
    .sort()
    .reverse();
  const mtu =
    day?.mtus.find((own) => own === parameters.get('mtu')) ?? day?.mtus[Math.floor(day.mtus.length / 2)] ?? '';
  const setMtu = (own: string) => change({ mtu: own });
  const corrections = day?.publications.filter(({ correction }) => correction !== null) ?? [];
  const flagged = unique([...(day?.fallbacks.map((fallback) => fallback.mtu) ?? []), ...(day?.raisedLimitMtus ?? [])]);
  return (
    <>
      <div className="toolbar">
        <Select
          label="Region"
          value={region.code}
          options={regions.map(({ code, name }) => [code, name])}
          onChange={(code) => change({ region: code, day: null, mtu: null })}
        />
        <Select
          label="Delivery day"
          value={day?.day ?? wanted ?? ''}
          options={days.map((own) => [own, describeDay(own)])}
          onChange={(own) => change({ day: own, mtu: null })}
        />
        {day && byMtu && (
          <MtuSlider mtus={day.mtus} minutes={day.mtuMinutes} value={mtu} flagged={flagged} onChange={setMtu} />
        )}
      </div>
      {day?.synthetic && (
        <p className="banner warning">
          <strong>Synthetic data.</strong> These figures say nothing about the real grid or market.
        </p>
      )}
      {corrections.slice(-1).map(({ version, correction, publishedAt }) => (
        <p className="banner" key={version}>
          <Badge tone="info">Corrected</Badge> Version {version} of {describeInstant(publishedAt)}: {correction}
        </p>
      ))}
      <Loaded answer={answer}>
        {() =>
          day ? (
            children({ region, day, mtu, setMtu, at: { region: region.code, day: day.day } })
          ) : (
            <Empty>Nothing is published for this day. Choose another one above.</Empty>
          )
        }
      </Loaded>
    </>
  );
}

/** A public page about one region's published day. */
export function DayPage({ title, lead, ...rest }: Props) {
  const [parameters] = useAddress();
  const answer = useAsk('publication', PublishedRegionsDocument, {}, { everyMs: REFRESH_MS });
  return (
    <Page title={title} lead={lead}>
      <Loaded answer={answer}>
        {(data) => {
          const asked = parameters.get('region');
          const regions = data.regions.filter(({ code, lastDay }) => lastDay !== null || code === asked);
          const region = regions.find(({ code }) => code === (asked ?? code));
          if (region) return <DayOf regions={regions} region={region} {...rest} />;
          return asked && regions.length > 0 ? (
            <Empty>
              There is no region “{asked}”. <a href={location.pathname}>Show the latest day.</a>
            </Empty>
          ) : (
            <Empty>
              Nothing is published yet. A day shows here once its operator has taken it to the stage pre-final.
            </Empty>
          );
        }}
      </Loaded>
    </Page>
  );
}
