import { borderName, formatNumber, spreadOf } from '@tieline/report/charts';
import { useMemo } from 'react';
import { useParameter } from '../shell/address';
import type { Selection } from '../shell/day-page';
import { Select } from '../ui/fields';
import { Card } from '../ui/layout';
import { figureColumn, Table } from '../ui/table';
import { describeMtu } from '../ui/time';
import type { DayResults } from './day-results';
import { figuresAt, signed } from './figures';
import type { BorderFigures, MtuFigures, ZoneFigures } from './figures';
import type { Layer } from './map-border';
import { MapLegend } from './map-legend';
import { priceScale } from './price-scale';
import type { PriceScale } from './price-scale';
import { ZoneMap } from './zone-map';

const LAYERS = [
  ['exchanges', 'Exchanges'],
  ['reserved', 'Reserved capacity'],
] as const;

function ZoneTable({ zones, scale }: Pick<MtuFigures, 'zones'> & { readonly scale: PriceScale }) {
  return (
    <Table
      label="Zones"
      rows={zones}
      columns={[
        {
          title: 'Zone',
          cell: ({ zone, price }) => (
            <span className="nowrap">
              <span className="zone-shade" style={{ background: scale.shadeOf(price).fill }} />
              {zone}
            </span>
          ),
        },
        figureColumn<ZoneFigures>('Price', 'EUR/MWh', ({ price }) => price, 2),
        { title: 'Net position', unit: 'MW', cell: ({ netPosition }) => signed(netPosition) },
      ]}
    />
  );
}

function BorderTable({ borders }: Pick<MtuFigures, 'borders'>) {
  return (
    <Table
      label="Borders"
      rows={borders}
      columns={[
        { title: 'Border', cell: (border) => borderName(border) },
        figureColumn<BorderFigures>('Exchange', 'MW', ({ exchange }) => exchange),
        {
          title: 'Reserved',
          unit: 'MW, → / ←',
          cell: ({ reserved, reservedBack }) => `${formatNumber(reserved)} / ${formatNumber(reservedBack)}`,
        },
      ]}
    />
  );
}

/** One MTU as a map, and the same figures as tables. */
export function MtuView({ day, mtu, results }: Pick<Selection, 'day' | 'mtu'> & { readonly results: DayResults }) {
  const [arrows, setArrows] = useParameter('arrows', results.exchanges ? 'exchanges' : 'reserved');
  const [table, setTable] = useParameter('table', results.prices ? 'zones' : 'borders');
  const layer: Layer = arrows === 'reserved' ? arrows : 'exchanges';
  const largest = useMemo(() => {
    const borders = day.mtus.flatMap((own) => figuresAt(day, results, own).borders);
    const most = (values: (number | null)[]) => Math.max(1, spreadOf(values).max ?? 0);
    return {
      exchanges: most(borders.map(({ exchange }) => exchange)),
      reserved: most(borders.flatMap(({ reserved, reservedBack }) => [reserved, reservedBack])),
    };
  }, [day, results]);
  const figures = figuresAt(day, results, mtu);
  const scale = priceScale(figures.zones.flatMap(({ price }) => price ?? []));
  return (
    <div className="overview-mtu">
      <Card
        title={`The region at ${describeMtu(mtu, day.mtuMinutes)}`}
        lead={results.prices && 'Each zone has its price in EUR/MWh, and its net position in MW. Plus is an export.'}
        actions={<Select label="Arrows" value={layer} options={LAYERS} onChange={setArrows} />}
      >
        <ZoneMap {...{ day, figures, layer, scale }} largest={largest[layer]} />
        <MapLegend {...{ figures, layer, scale }} />
      </Card>
      <Card
        title="In figures"
        actions={
          <Select
            label="Table"
            value={table}
            options={[
              ['zones', 'Zones'],
              ['borders', 'Borders'],
            ]}
            onChange={setTable}
          />
        }
      >
        {table === 'borders' ? <BorderTable {...figures} /> : <ZoneTable {...figures} scale={scale} />}
      </Card>
    </div>
  );
}
