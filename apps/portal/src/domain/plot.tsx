import { formatNumber } from '@tieline/report/charts';
import { useRef } from 'react';
import type { KeyboardEvent, PointerEvent } from 'react';
import { useLocation } from 'wouter';
import { useWidth } from '../ui/width';
import { between, clipped, stepOf } from './geometry';
import type { Point, View } from './geometry';
import { Limits, useConstraintHref } from './limit';
import { Axes, frameOf, MARKET_MARK, Patterns, PointMark } from './plot-parts';
import type { Frame } from './plot-parts';
import { describeLimit, isBorder } from './shapes';
import type { NamedEdge, Shape } from './shapes';

interface Props {
  readonly view: View;
  readonly names: Record<keyof Point, string>;
  readonly shapes: readonly Shape[];
  readonly edges: readonly NamedEdge[];
  readonly marketPoint: Point | null;
  readonly point: Point;
  readonly onMove: (point: Point) => void;
  /** The key of the edge that is named. */
  readonly named: string | null;
  readonly onName: (key: string | null) => void;
}

const ARROWS: Readonly<Partial<Record<string, Point>>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};
const LABEL_WIDTH = 270;

const shift = ({ x, y }: Point) => `translate(${x} ${y})`;

/** The edges that are in view, in pixels. Polygons run counter-clockwise, which gives their outer side. */
function drawn(edges: readonly NamedEdge[], { view, pixelOf }: Frame) {
  return edges.flatMap((edge) => {
    const part = clipped(edge, view);
    if (!part) return [];
    const [from, to] = [pixelOf(part.from), pixelOf(part.to)];
    const [middle, length] = [between(from, to), Math.hypot(to.x - from.x, to.y - from.y)];
    const outside = { x: middle.x - (14 * (to.y - from.y)) / length, y: middle.y + (14 * (to.x - from.x)) / length };
    return [{ ...edge, path: `M${from.x},${from.y}L${to.x},${to.y}`, outside, isUpper: outside.y < middle.y }];
  });
}

export function Plot({ view, names, shapes, edges, marketPoint, point, onMove, named, onName }: Props) {
  const [element, width] = useWidth();
  const handle = useRef<SVGGElement>(null);
  const [hrefOf, [, navigate]] = [useConstraintHref(), useLocation()];
  const frame = frameOf(view, Math.max(width, 200));
  const { left, right, top, bottom, pixelOf } = frame;
  const lines = drawn(edges, frame);
  const label = lines.find(({ key }) => key === named);

  const follow = ({ currentTarget, clientX, clientY }: PointerEvent<SVGSVGElement>) => {
    const box = currentTarget.getBoundingClientRect();
    onMove(frame.pointAt({ x: clientX - box.left, y: clientY - box.top }));
  };
  const grab = (event: PointerEvent<SVGSVGElement>) => {
    // A finger cannot hover, so its tap on an edge names the edge.
    const isOnEdge = event.target instanceof Element && event.target.closest('.slice-edge');
    if (event.button !== 0 || (event.pointerType === 'touch' && isOnEdge)) return;
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    handle.current?.focus({ preventScroll: true });
    follow(event);
  };
  const nudge = (event: KeyboardEvent) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const along = (axis: keyof Point) => point[axis] + arrow[axis] * stepOf(view[axis], event.shiftKey ? 20 : 200);
    onMove({ x: along('x'), y: along('y') });
  };

  return (
    <div
      ref={element}
      className="slice"
      onPointerLeave={({ pointerType }) => pointerType !== 'touch' && onName(null)}
      onKeyDown={({ key }) => key === 'Escape' && onName(null)}
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || onName(null)}
    >
      <svg
        width={width}
        height={frame.height}
        role="group"
        aria-label={`The domain by ${names.x} and ${names.y}`}
        onPointerDown={grab}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && follow(event)}
      >
        <Patterns />
        <clipPath id="slice-view">
          <rect x={left} y={top} width={right - left} height={bottom - top} />
        </clipPath>
        <Axes frame={frame} names={names} />
        <g clipPath="url(#slice-view)">
          {shapes.map(({ kind, vertices }) => (
            <polygon
              key={kind}
              className={`slice-${kind}`}
              points={vertices
                .map(pixelOf)
                .map(({ x, y }) => `${x},${y}`)
                .join(' ')}
            />
          ))}
        </g>
        {lines.map(({ key, ids, shape, number, path, outside }) => {
          const constraint = ids.find((id) => !isBorder(id));
          return (
            <g
              key={key}
              className={key === named ? 'slice-edge named' : 'slice-edge'}
              tabIndex={0}
              role={constraint ? 'link' : 'img'}
              aria-label={`${number === null ? '' : `Edge ${number} - `}${shape}: ${ids.map(describeLimit).join(', ')}`}
              onPointerEnter={() => onName(key)}
              onFocus={() => onName(key)}
              onKeyDown={(event) => event.key === 'Enter' && constraint && navigate(hrefOf(constraint))}
            >
              <path className="reach" d={path} />
              <path className="mark" d={path} />
              {number !== null && (
                <g transform={shift(outside)}>
                  <circle r={8.5} />
                  <text>{number}</text>
                </g>
              )}
            </g>
          );
        })}
        <g clipPath="url(#slice-view)">
          {marketPoint && <path className="slice-market" d={MARKET_MARK} transform={shift(pixelOf(marketPoint))} />}
        </g>
        <g
          ref={handle}
          className="slice-point"
          transform={shift(pixelOf(point))}
          tabIndex={0}
          role="application"
          aria-label={`Your point, at ${formatNumber(point.x)} MW and ${formatNumber(point.y)} MW. Arrow keys move it.`}
          onKeyDown={nudge}
          onFocus={() => onName(null)}
          onPointerDown={() => onName(null)}
        >
          <circle className="halo" r={17} />
          <PointMark />
        </g>
      </svg>
      {label && (
        <div
          className="slice-label"
          role="note"
          style={{
            width: LABEL_WIDTH,
            left: Math.max(0, Math.min(width - LABEL_WIDTH, label.outside.x - LABEL_WIDTH / 2)),
            top: label.outside.y + (label.isUpper ? -14 : 14),
            translate: label.isUpper ? '0 -100%' : undefined,
          }}
        >
          <span className="caption">{label.shape}</span>
          <Limits ids={label.ids} />
        </div>
      )}
    </div>
  );
}
