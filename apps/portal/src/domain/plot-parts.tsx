import { formatNumber } from '@tieline/report/charts';
import { ticksOf } from './geometry';
import type { Point, View } from './geometry';
import type { Shape } from './shapes';

export const MARKET_MARK = 'M0,-8L8,0L0,8L-8,0Z';

/** Where a view lies in a drawing of some width. */
export function frameOf(view: View, width: number) {
  const height = Math.max(340, Math.min(520, 0.66 * width));
  const [left, right, top, bottom] = [width < 500 ? 48 : 56, width - 12, 26, height - 42];
  const [perX, perY] = [(right - left) / (view.x[1] - view.x[0]), (bottom - top) / (view.y[1] - view.y[0])];
  const within = (mw: number, [least, most]: View['x']) => Math.max(Math.ceil(least), Math.min(Math.floor(most), mw));
  return {
    ...{ view, height, left, right, top, bottom },
    pixelOf: ({ x, y }: Point): Point => ({ x: left + (x - view.x[0]) * perX, y: bottom - (y - view.y[0]) * perY }),
    pointAt: ({ x, y }: Point): Point => ({
      x: within(view.x[0] + (x - left) / perX, view.x),
      y: within(view.y[0] + (bottom - y) / perY, view.y),
    }),
  };
}

export type Frame = ReturnType<typeof frameOf>;

export function Axes({ frame, names }: { readonly frame: Frame; readonly names: Record<keyof Point, string> }) {
  const { view, left, right, top, bottom, pixelOf } = frame;
  return (
    <g className="slice-axes" aria-hidden>
      {ticksOf(view.x, (right - left) / 60).map((mw) => (
        <g key={mw} transform={`translate(${pixelOf({ x: mw, y: 0 }).x})`}>
          <line y1={top} y2={bottom} className={mw === 0 ? 'zero' : undefined} />
          <text y={bottom + 16} textAnchor="middle">
            {formatNumber(mw)}
          </text>
        </g>
      ))}
      {ticksOf(view.y, (bottom - top) / 45).map((mw) => (
        <g key={mw} transform={`translate(0 ${pixelOf({ x: 0, y: mw }).y})`}>
          <line x1={left} x2={right} className={mw === 0 ? 'zero' : undefined} />
          <text x={left - 6} y={4} textAnchor="end">
            {formatNumber(mw)}
          </text>
        </g>
      ))}
      <text className="name" x={right} y={bottom + 37} textAnchor="end">
        {names.x}, MW
      </text>
      <text className="name" y={13}>
        {names.y}, MW
      </text>
    </g>
  );
}

export function Patterns() {
  return (
    <defs>
      <pattern id="slice-hatch" width={6} height={6} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
        <rect width={1.5} height={6} fill="#e69f00" />
      </pattern>
      <pattern id="slice-dots" width={6} height={6} patternUnits="userSpaceOnUse">
        <circle cx={3} cy={3} r={0.9} fill="#8795a3" />
      </pattern>
    </defs>
  );
}

export function PointMark() {
  return (
    <>
      <circle className="slice-ring" r={8} />
      <circle r={2.5} />
    </>
  );
}

export function Legend({ shapes, market }: { readonly shapes: readonly Shape[]; readonly market: string | null }) {
  const keys = [
    ...shapes.map(({ kind, name, vertices }) => ({
      name: vertices.length > 0 ? name : `${name} (not in this plane)`,
      mark: <rect className={`slice-${kind}`} x={-11} y={-7} width={22} height={14} />,
    })),
    ...(market ? [{ name: market, mark: <path className="slice-market" d={MARKET_MARK} /> }] : []),
    { name: 'Your point', mark: <PointMark /> },
  ];
  return (
    <ul className="slice-legend" aria-label="Legend">
      {keys.map(({ name, mark }) => (
        <li key={name}>
          <svg width={26} height={20} viewBox="-13 -10 26 20" aria-hidden>
            {mark}
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}
