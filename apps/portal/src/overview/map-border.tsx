import { formatNumber } from '@tieline/report/charts';
import type { BorderFigures } from './figures';
import { distance } from './places';
import type { Place } from './places';

/** What the arrows show. */
export type Layer = 'exchanges' | 'reserved';

interface Props {
  readonly border: BorderFigures;
  readonly ends: readonly (Place & { readonly radius: number })[];
  readonly layer: Layer;
  /** The MW of the day's widest arrow. */
  readonly largest: number;
  readonly isCompact: boolean;
}

/** What rounds to nothing gets no arrow. */
const isSome = (mw: number | null): mw is number => mw !== null && mw >= 0.5;

/** An arrow along the x axis, in either direction. */
function arrow(start: number, end: number, y: number, width: number): string {
  const neck = end - Math.sign(end - start) * (6 + 0.7 * width);
  const [shaft, head] = [width / 2, width / 2 + 3.5];
  return `M${start},${y - shaft}H${neck}V${y - head}L${end},${y}L${neck},${y + head}V${y + shaft}H${start}Z`;
}

function Tag({ x, y, text }: Place & { readonly text: string }) {
  const width = 6.2 * text.length + 10;
  return (
    <g className="map-tag" transform={`translate(${x} ${y})`}>
      <rect x={-width / 2} y={-8} width={width} height={16} rx={8} />
      <text>{text}</text>
    </g>
  );
}

export function MapBorder({ border, ends: [from, to], layer, largest, isCompact }: Props) {
  const { exchange, reserved, reservedBack, hubs, isRaised } = border;
  const [length, angle] = [distance(from, to), Math.atan2(to.y - from.y, to.x - from.x)];
  const [start, end] = [from.radius + 3, length - to.radius - 3];
  const middle = (start + end) / 2;
  const at = (along: number, aside: number) => ({
    x: from.x + along * Math.cos(angle) - aside * Math.sin(angle),
    y: from.y + along * Math.sin(angle) + aside * Math.cos(angle),
  });
  const widthOf = (mw: number) => 1.5 + (isCompact || layer === 'reserved' ? 6 : 13) * Math.sqrt(mw / largest);
  const lanes = [
    { mw: reserved, side: 1, path: (mw: number) => arrow(start, end, 7, widthOf(mw)) },
    { mw: reservedBack, side: -1, path: (mw: number) => arrow(end, start, -7, widthOf(mw)) },
  ];
  const hasBand = layer === 'exchanges' && lanes.some(({ mw }) => isSome(mw));
  const hasArrow = layer === 'exchanges' && isSome(exchange);
  // On a short border, a figure would hide the arrow. The table has it.
  const hasRoom = end - start > (isCompact ? 30 + 30 * Math.abs(Math.cos(angle)) : 30);
  const band = (hasArrow ? widthOf(exchange) : 2) + 9;
  return (
    <g>
      <title>
        {`${border.from} → ${border.to}: ${formatNumber(exchange)} MW exchanged. Reserved: ${formatNumber(reserved)} MW, and ${formatNumber(reservedBack)} MW the other way.`}
      </title>
      <g transform={`translate(${from.x} ${from.y}) rotate(${(angle * 180) / Math.PI})`}>
        {hasBand && <rect className="map-band" y={-band / 2} width={length} height={band} />}
        {hasArrow ? (
          <path className="map-exchange" d={arrow(start, end, 0, widthOf(exchange))} />
        ) : (
          <line className="map-line" x2={length} />
        )}
        {layer === 'reserved' &&
          lanes.map(({ mw, side, path }) => isSome(mw) && <path key={side} className="map-reserved" d={path(mw)} />)}
      </g>
      {!isCompact &&
        hubs.map((hub, place) => {
          const { x, y } = at(place === 0 ? start + 24 : end - 24, 0);
          return (
            <g key={hub} transform={`translate(${x} ${y})`}>
              <path className="map-link-hub" d="M-5,0L0,-5L5,0L0,5Z" />
              <text className="map-note" y={20}>
                {hub}
              </text>
            </g>
          );
        })}
      {hasArrow && hasRoom && <Tag {...at(middle - 3, 0)} text={formatNumber(exchange)} />}
      {layer === 'reserved' &&
        lanes.map(
          ({ mw, side }) =>
            isSome(mw) &&
            hasRoom && (
              <text key={side} className="map-figure" {...at(middle, side * (19 + 5 * Math.abs(Math.sin(angle))))}>
                {formatNumber(mw)}
              </text>
            ),
        )}
      {isRaised && (
        <text className="map-raised" {...(hasArrow ? at(middle, -20 - 12 * Math.abs(Math.sin(angle))) : at(middle, 0))}>
          ▲
        </text>
      )}
    </g>
  );
}
