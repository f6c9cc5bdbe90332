import { formatNumber } from '@tieline/report/charts';
import { Badge } from '../ui/layout';
import { isBelow, TARGET_PERCENT } from './margins';
import type { TradeMargin } from './margins';

function Verdict({
  percent,
  target,
  name,
}: {
  readonly percent: number;
  readonly target: number;
  readonly name: string;
}) {
  return isBelow(percent, target) ? (
    <Badge tone="warning">Below {name}</Badge>
  ) : (
    <Badge tone="good">Meets {name}</Badge>
  );
}

/** The margin for cross-zonal trade against the 70 % rule, and against the row's own minimum. */
export function TradeMarginGauge({ margin }: { readonly margin: TradeMargin }) {
  const { percent, minRamFactor, beforeNominations, fuaf, fmax } = margin;
  const share = (own: number) => `${(100 * Math.max(0, own)) / Math.max(100, percent)}%`;
  const mw = (value: number) => `${formatNumber(value, 1)} MW`;
  const own = `its own minimum of ${formatNumber(minRamFactor, Number.isInteger(minRamFactor) ? 0 : 1)} %`;
  return (
    <>
      <p className="verdicts">
        <strong>{formatNumber(percent, 1)} % of Fmax</strong>
        <Verdict percent={percent} target={TARGET_PERCENT} name={`${TARGET_PERCENT} %`} />
        <Verdict percent={percent} target={minRamFactor} name={own} />
      </p>
      <div className="gauge" aria-hidden>
        <div style={{ width: share(percent) }} />
        <span style={{ left: share(TARGET_PERCENT) }}>{TARGET_PERCENT} %</span>
        <span className="own" style={{ left: share(minRamFactor) }}>
          Own minimum
        </span>
      </div>
      <p className="caption">
        The day-ahead RAM before nominations and reservations, {mw(beforeNominations)}, plus the unscheduled allocated
        flow from trade outside the region, {mw(fuaf)}, over an Fmax of {mw(fmax)}. A derogation or an action plan can
        set a row’s own minimum RAM factor below {TARGET_PERCENT} %.
      </p>
    </>
  );
}
