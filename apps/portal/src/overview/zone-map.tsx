import { formatNumber } from '@tieline/report/charts';
import { useMemo } from 'react';
import type { PublishedDay } from '../shell/day-page';
import { useWidth } from '../ui/width';
import { signed } from './figures';
import type { MtuFigures, ZoneFigures } from './figures';
import { MapBorder } from './map-border';
import type { Layer } from './map-border';
import { placesOf, sheetOf } from './places';
import type { Place } from './places';
import type { PriceScale } from './price-scale';

const HUB_RADIUS = 8;
/** A smaller zone has no room for decimals. */
const ROOMY_RADIUS = 30;

interface ZoneProps extends Place {
  readonly figures: ZoneFigures;
  readonly radius: number;
  readonly scale: PriceScale;
}

function Zone({ figures: { zone, isHub, price, netPosition }, x, y, radius, scale }: ZoneProps) {
  const { fill, text } = scale.shadeOf(price);
  const isRoomy = radius >= ROOMY_RADIUS;
  const [size, line] = isRoomy ? [Math.min(1.1, radius / 36), 0.48 * radius] : [0.76, 11.5];
  const fitted = zone.length > 6 ? { textLength: 1.4 * radius, lengthAdjust: 'spacingAndGlyphs' } : {};
  return (
    <g transform={`translate(${x} ${y})`} data-zone={zone}>
      <title>{`${zone}: ${formatNumber(price, 2)} EUR/MWh, net position ${signed(netPosition)} MW`}</title>
      <circle className="map-zone" r={radius} fill={fill} />
      {isHub ? (
        <text className="map-note" y={-16}>
          {zone}
        </text>
      ) : (
        <g fill={text}>
          <text
            y={price === null ? 0 : -line}
            fontSize={(price === null ? 16 : 13) * size}
            fontWeight={600}
            {...fitted}
          >
            {zone}
          </text>
          {price !== null && (
            <>
              <text fontSize={16 * size} fontWeight={700}>
                {formatNumber(price, isRoomy && Math.abs(price) < 1000 ? 2 : 0)}
              </text>
              <text y={line - 1} fontSize={11 * size}>
                {signed(netPosition)}
              </text>
            </>
          )}
        </g>
      )}
    </g>
  );
}

interface Props {
  readonly day: PublishedDay;
  readonly figures: MtuFigures;
  readonly layer: Layer;
  readonly largest: number;
  readonly scale: PriceScale;
}

export function ZoneMap({ day: { hubs, borders }, figures, layer, largest, scale }: Props) {
  const [element, width] = useWidth();
  const places = useMemo(() => {
    const zones = hubs.filter(({ kind }) => kind !== 'internal_hub');
    return placesOf(
      zones.map(({ zone, kind }) => ({ zone, isHub: kind !== 'bidding' })),
      borders,
    );
  }, [hubs, borders]);
  const sheet = sheetOf(places, width);
  const discOf = (zone: string) => ({
    ...sheet.placeOf(zone),
    radius: figures.zones.some((own) => own.zone === zone && own.isHub) ? HUB_RADIUS : sheet.radius,
  });
  return (
    <div ref={element} className="map">
      {width > 0 && (
        <svg width={width} height={sheet.height} role="img" aria-label="Map of the zones. The tables have its figures.">
          {figures.borders.map((border, at) => (
            <MapBorder
              key={at}
              {...{ border, layer, largest }}
              ends={[discOf(border.from), discOf(border.to)]}
              isCompact={sheet.radius < ROOMY_RADIUS}
            />
          ))}
          {figures.zones.map((own) => (
            <Zone key={own.zone} figures={own} scale={scale} {...discOf(own.zone)} />
          ))}
        </svg>
      )}
    </div>
  );
}
