import type { ReactNode } from 'react';
import type { MtuFigures } from './figures';
import type { Layer } from './map-border';
import type { PriceScale } from './price-scale';

const ARROW = 'M0,5H18V1L27,7L18,13V9H0Z';

function Key({ text, children }: { readonly text: string; readonly children: ReactNode }) {
  return (
    <li>
      <svg width={28} height={14} aria-hidden>
        {children}
      </svg>
      {text}
    </li>
  );
}

/** Names only what the map has. */
export function MapLegend({
  figures: { zones, borders },
  layer,
  scale,
}: {
  readonly figures: MtuFigures;
  readonly layer: Layer;
  readonly scale: PriceScale;
}) {
  return (
    <ul className="map-legend" aria-label="Legend">
      {zones.some(({ price }) => price !== null) && (
        <li>
          <svg width={30 * scale.classes.length} height={24} aria-hidden>
            {scale.classes.map(({ fill, from }, at) => (
              <g key={fill} transform={`translate(${30 * at})`}>
                <rect width={29} height={9} y={1} fill={fill} />
                <text className="map-note" y={18}>
                  {from}
                </text>
              </g>
            ))}
          </svg>
          Price in this MTU, EUR/MWh
        </li>
      )}
      {layer === 'exchanges' && (
        <Key text="Exchange, MW">
          <path className="map-exchange" d={ARROW} />
        </Key>
      )}
      {layer === 'exchanges' && borders.some(({ reserved }) => reserved !== null) && (
        <Key text="Capacity reserved">
          <rect className="map-band" x={-1} y={2} width={30} height={10} />
        </Key>
      )}
      {layer === 'reserved' && (
        <Key text="Reserved for balancing, MW">
          <path className="map-reserved" d={ARROW} />
        </Key>
      )}
      {borders.some(({ hubs }) => hubs.length > 0) && (
        <Key text="HVDC hub">
          <path className="map-link-hub" d="M16,7l5,-5l5,5l-5,5Z" />
        </Key>
      )}
      {zones.some(({ isHub }) => isHub) && (
        <Key text="External hub">
          <circle className="map-zone" cx={20} cy={7} r={6} fill="#fff" />
        </Key>
      )}
      {borders.some(({ isRaised }) => isRaised) && (
        <Key text="Limit raised">
          <text className="map-raised" x={20} y={7}>
            ▲
          </text>
        </Key>
      )}
    </ul>
  );
}
