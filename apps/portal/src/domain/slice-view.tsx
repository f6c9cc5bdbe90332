import { formatNumber } from '@tieline/report/charts';
import { useState } from 'react';
import { PointFeasibilityDocument } from '../../generated/publication';
import type { PointFeasibilityQueryVariables } from '../../generated/publication';
import { useAsk } from '../api/hooks';
import { useAddress } from '../shell/address';
import { Checkbox } from '../ui/fields';
import { Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import type { Choices } from './choices';
import { extentOf, pointWithin, viewOf } from './geometry';
import { Limits } from './limit';
import { Plot } from './plot';
import { Legend } from './plot-parts';
import { usePoint } from './point';
import { edgesOf, netPositionsAt, shapesOf } from './shapes';
import type { Slice } from './shapes';
import { Loadings, MegawattField, Verdict } from './verdict';

interface Props {
  readonly slice: Slice;
  /** The next slice is on its way. */
  readonly isStale: boolean;
  readonly choices: Choices;
  readonly capacity: Omit<PointFeasibilityQueryVariables, 'netPositions'>;
  readonly isNtc: boolean;
}

const WITHOUT_AREA = {
  empty: 'This plane misses the domain.',
  point: 'This slice is a single point.',
  line: 'This slice is only a line.',
};

function NoArea({ extent, isMarket }: { extent: keyof typeof WITHOUT_AREA; isMarket: boolean }) {
  const [, change] = useAddress();
  return (
    <p className="banner">
      <strong>{WITHOUT_AREA[extent]}</strong>{' '}
      {isMarket ? (
        <>
          The market’s outcome is a corner of the domain, and leaves no room along these axes.{' '}
          <button onClick={() => change({ reference: null })}>Slice through zero</button>
        </>
      ) : (
        'There is no room for trade along these axes. Choose other axes, or another MTU.'
      )}
    </p>
  );
}

export function SliceView({ slice, isStale, choices, capacity, isNtc }: Props) {
  const [parameters, change] = useAddress();
  const [named, onName] = useState<string | null>(null);
  const outline = slice.hull?.vertices ?? [];
  const { point, settled, isMoving, move } = usePoint(pointWithin(outline));
  const answer = useAsk(
    'publication',
    PointFeasibilityDocument,
    { ...capacity, netPositions: netPositionsAt(slice.plane, settled) },
    { enabled: !isStale, keepsLast: true },
  );
  const loadings = answer.data?.feasibility?.loadings ?? [];

  const { marketPoint } = slice;
  const [extent, isMarket] = [extentOf(outline), slice.reference === 'market'];
  const shapes = shapesOf(slice, isNtc);
  const edges = edgesOf(shapes);
  const inner = slice.flowBased ? [slice.bilateral, slice.atcBox].flatMap((own) => own?.vertices ?? []) : [];
  const isZoomed = parameters.has('zoom') && inner.length > 0;
  const view = isZoomed
    ? viewOf(inner)
    : viewOf([...shapes.flatMap(({ vertices }) => vertices), ...(marketPoint ? [marketPoint] : [])], point);
  const names = { x: choices.x.name, y: choices.y.name };
  const others = isMarket ? 'All other trade stays as the market has it.' : 'All other trade is zero.';
  const balance = [choices.x, choices.y].some(({ axis }) => axis.zone) && 'The other zones share the balance equally.';

  return (
    <div className="domain">
      {extent !== 'area' && <NoArea {...{ extent, isMarket }} />}
      <Card
        title={isMarket ? 'Slice through the market point' : 'Slice through zero'}
        lead={`${others} ${balance || ''} Point at an edge for its name.`}
        actions={
          inner.length > 0 && (
            <Checkbox
              label="Zoom to the ATCs"
              checked={isZoomed}
              onChange={(is) => change({ zoom: is ? '1' : null })}
            />
          )
        }
      >
        <Plot {...{ view, names, shapes, edges, marketPoint, point, named, onName }} onMove={move} />
        <Legend shapes={shapes} market={marketPoint && (isMarket ? 'Market point' : 'Market point, projected')} />
        <p className="caption">
          {marketPoint &&
            `The market point is at ${formatNumber(marketPoint.x)} MW and ${formatNumber(marketPoint.y)} MW. `}
          {marketPoint && !isMarket && 'It may have other trade too, and can then seem to lie outside. '}
          {slice.atcBox && 'The ATC box has each axis’s own ATCs, and need not lie inside the slice. '}
          {['intraday', 'balancing'].includes(capacity.timeframe) && 'Trade comes on top of what is already allocated.'}
        </p>
      </Card>
      <div className="domain-side">
        <Card title="Your point" lead="Drag it, move it with the arrow keys (Shift for long steps), or type.">
          <div className="domain-fields">
            <MegawattField label={names.x} value={point.x} onChange={(x) => move({ ...point, x })} />
            <MegawattField label={names.y} value={point.y} onChange={(y) => move({ ...point, y })} />
          </div>
          <div aria-live="polite" aria-busy={isMoving || isStale || answer.isFetching}>
            <Loaded answer={answer}>
              {({ feasibility }) =>
                feasibility ? <Verdict {...feasibility} /> : <Empty>This MTU has no capacity. Choose another.</Empty>
              }
            </Loaded>
          </div>
        </Card>
        {edges.some(({ number }) => number !== null) && (
          <Card title="Outer edges">
            <ol className="domain-edges">
              {edges
                .filter(({ number }) => number !== null)
                .map(({ key, ids }) => (
                  <li
                    key={key}
                    className={key === named ? 'named' : undefined}
                    onPointerEnter={() => onName(key)}
                    onPointerLeave={() => onName(null)}
                  >
                    <Limits ids={ids} />
                  </li>
                ))}
            </ol>
          </Card>
        )}
      </div>
      {loadings.length > 0 && (
        <Card title="Tightest constraints at your point" lead="A negative margin is an overload." wide>
          <Loadings loadings={loadings} />
        </Card>
      )}
    </div>
  );
}
