import { addDays, dayOf, isDay, mtuAt } from '@tieline/market';
import { useEffect } from 'react';
import type { ReactNode } from 'react';
import { OpenedDeliveriesDocument, OwnRegionsDocument } from '../../generated/ccc';
import type { OwnRegionsQuery, Timeframe } from '../../generated/ccc';
import { useAsk } from '../api/hooks';
import { Input, Select } from '../ui/fields';
import { Empty, Page } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { useAddress } from './address';
import { useCaller } from './caller';
import type { Caller } from './caller';
import { TIMEFRAME_NAMES } from './words';

export type OwnRegion = OwnRegionsQuery['regions'][number];

export interface DeliveryKey {
  readonly region: string;
  readonly day: string;
  readonly timeframe: Timeframe;
}

/** What a page for signed-in users is about. */
export interface DeliverySelection {
  readonly key: DeliveryKey;
  readonly region: OwnRegion;
  readonly caller: Caller;
}

interface Props {
  readonly title: string;
  readonly lead: string;
  /** The page is about day-ahead alone. */
  readonly dayAheadOnly?: boolean;
  /** Without a day in the address it shows the last that is published, and not the next that is open. */
  readonly looksBack?: boolean;
  readonly children: (selection: DeliverySelection) => ReactNode;
}

function DeliveryOf({
  regions,
  region,
  caller,
  dayAheadOnly,
  looksBack,
  children,
}: Omit<Props, 'title' | 'lead'> & Omit<DeliverySelection, 'key'> & { regions: readonly OwnRegion[] }) {
  const [parameters, change] = useAddress();
  const answer = useAsk('ccc', OpenedDeliveriesDocument, { region: region.code });
  const timeframe =
    region.timeframes.find((own) => !dayAheadOnly && own === parameters.get('timeframe')) ?? 'day_ahead';
  const opened = answer.data?.deliveries.filter((own) => own.timeframe === timeframe);
  const lastPublished = opened?.find(({ stage }) => stage === 'published')?.day;
  const next = opened?.findLast((own) => own.day > (lastPublished ?? ''))?.day;
  const given = parameters.get('day') ?? '';
  const usual =
    opened &&
    ((looksBack ? lastPublished : undefined) ??
      next ??
      lastPublished ??
      addDays(dayOf(mtuAt(Date.parse(caller.now))), 2));
  const day = isDay(given) ? given : usual;
  useEffect(() => {
    if (day && (parameters.get('region') !== region.code || given !== day)) change({ region: region.code, day });
  });
  return (
    <>
      <div className="toolbar">
        <Select
          label="Region"
          value={region.code}
          options={regions.map(({ code, name }) => [code, name])}
          onChange={(code) => change({ region: code, day: null, mtu: null, timeframe: null, run: null })}
        />
        <Input
          label={looksBack ? 'Last day' : 'Delivery day'}
          type="date"
          value={day ?? ''}
          onChange={(own) => isDay(own) && change({ day: own, mtu: null, run: null })}
        />
        {!dayAheadOnly && (
          <Select
            label="Timeframe"
            value={timeframe}
            options={region.timeframes.map((own) => [own, TIMEFRAME_NAMES[own]])}
            onChange={(own) => change({ timeframe: own })}
          />
        )}
      </div>
      <Loaded answer={answer} key={`${region.code} ${day} ${timeframe}`}>
        {() => day && children({ key: { region: region.code, day, timeframe }, region, caller })}
      </Loaded>
    </>
  );
}

/** A page for signed-in users about one region's day and timeframe. What it holds starts afresh with another. */
export function DeliveryPage({ title, lead, ...rest }: Props) {
  const [[parameters], caller, answer] = [useAddress(), useCaller().data?.me, useAsk('ccc', OwnRegionsDocument, {})];
  return (
    <Page title={title} lead={lead}>
      <Loaded answer={answer}>
        {({ regions }) => {
          const region = regions.find(({ code }) => code === parameters.get('region')) ?? regions.at(0);
          if (!region) return <Empty>Your token names no TSO of any region. Ask the operator to check its name.</Empty>;
          return caller && <DeliveryOf regions={regions} region={region} caller={caller} {...rest} />;
        }}
      </Loaded>
    </Page>
  );
}
