import { formatNumber } from '@tieline/report/charts';
import { OneConstraintDocument, ReductionsOfConstraintDocument } from '../../generated/publication';
import type { OneConstraintQuery, OpenedConstraintFragment, Timeframe } from '../../generated/publication';
import { useAsk } from '../api/hooks';
import { REDUCTION_REASONS } from '../shell/words';
import { Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { BarTable } from './bar-table';
import type { Basis } from './bases';
import { TARGET_PERCENT, tradeMarginOf, waterfallOf } from './margins';
import type { Constraint } from './margins';
import { Facts } from './row-dialog';
import { TradeMarginGauge } from './trade-margin';

type Opened = Constraint & Partial<OpenedConstraintFragment> & Pick<OpenedConstraintFragment, 'ptdfs'>;
type RowKey = Readonly<Record<'region' | 'day' | 'mtu' | 'id', string>>;

const PTDFS = new Intl.NumberFormat('en-GB', {
  minimumFractionDigits: 4,
  maximumFractionDigits: 4,
  signDisplay: 'negative',
});

/** Before nominations no breakdown is published, but the final row has the same one up to that step. */
function rowIn(data: OneConstraintQuery, { name }: Basis): Opened | undefined {
  const row = data[name]?.rows.at(0);
  if (!row || name !== 'before_nominations') return row;
  return { ...data.final?.rows.at(0), ...row, fltn: null, ftotalLtn: null };
}

function Waterfall({ row }: { readonly row: Constraint }) {
  const bars = waterfallOf(row)?.map((step) => ({
    ...step,
    text: `${!step.isTotal && step.to > step.from ? '+' : ''}${formatNumber((step.to - step.from) / 10, 1)}`,
  }));
  if (bars) return <BarTable label="From Fmax to RAM" titles={['Step', 'MW']} bars={bars} />;
  return <p>The RAM is {formatNumber(row.ram, 1)} MW. No steps that lead to it are published.</p>;
}

function Reductions({ at, timeframe }: { readonly at: RowKey; readonly timeframe: Timeframe }) {
  const answer = useAsk('publication', ReductionsOfConstraintDocument, { ...at, timeframe });
  return (
    <Loaded answer={answer}>
      {({ validationReductions: page }) => {
        if (!page) return <p className="caption">The reasons are published with the final domain.</p>;
        if (page.rows.length === 0) return <p className="caption">No TSO has changed this row in validation.</p>;
        return (
          <ul className="plain-list">
            {page.rows.map(({ kind, mw, requestedMw, tso, reason, detail }, place) => (
              <li key={place}>
                <strong>
                  {kind === 'added' ? 'Added to the list' : `${kind.toUpperCase()} of ${formatNumber(mw, 1)} MW`}
                </strong>
                {mw !== requestedMw && ` (${formatNumber(requestedMw, 1)} MW asked for)`}
                {tso && ` by ${tso}`}
                {reason && `: ${REDUCTION_REASONS[reason]}`}
                <p className="caption">{detail}</p>
              </li>
            ))}
          </ul>
        );
      }}
    </Loaded>
  );
}

export function ConstraintDetail({ at, basis }: { readonly at: RowKey; readonly basis: Basis }) {
  const answer = useAsk('publication', OneConstraintDocument, at);
  const isDayAhead = basis.timeframe === 'day_ahead';
  return (
    <Loaded answer={answer}>
      {(data) => {
        const row = rowIn(data, basis);
        if (!row)
          return (
            <Empty>This domain has no such row. Choose another timeframe, or close this and search the list.</Empty>
          );
        const final = data.final?.rows.at(0);
        const margin = final && tradeMarginOf(final);
        const ptdfs = row.ptdfs.toSorted((a, b) => b.value - a.value);
        return (
          <>
            <Facts
              facts={[
                ['TSO', row.tso],
                ['Element', row.cneName],
                ['EIC', row.cneEic],
                ['Direction', row.direction],
                ['Contingency', row.contName],
                ['Imax', row.imax ? `${formatNumber(row.imax)} A` : null],
                ['Limit', row.fmaxType],
                ['Voltage', row.u ? `${formatNumber(row.u)} kV` : null],
                ['Largest zone-to-zone PTDF', row.maxZ2zPtdf ? PTDFS.format(row.maxZ2zPtdf) : null],
              ]}
            />
            <div className="row-parts">
              <div>
                <h3>From Fmax to RAM</h3>
                <Waterfall row={row} />
                <h3>
                  The {TARGET_PERCENT} % rule{!isDayAhead && ', as it stood day-ahead'}
                </h3>
                {margin ? (
                  <TradeMarginGauge margin={margin} />
                ) : (
                  <p className="caption">
                    {final
                      ? 'It is not assessed here: it needs a CNEC that constrains, with its minimum RAM factor and its unscheduled allocated flow.'
                      : 'It is assessed on the final day-ahead domain, in which this row is not published.'}
                  </p>
                )}
                <h3>Validation{basis.timeframe === 'balancing' && ' in intraday'}</h3>
                <Reductions at={at} timeframe={isDayAhead ? 'day_ahead' : 'intraday'} />
              </div>
              <div>
                <h3>PTDFs</h3>
                <BarTable
                  label="PTDFs"
                  titles={['Hub', 'MW per MW']}
                  bars={ptdfs.map(({ hub, value }) => ({
                    label: hub,
                    text: PTDFS.format(value).replace('-', '−'),
                    from: 0,
                    to: value,
                  }))}
                />
                <p className="caption">The flow on this row for each MW of a hub’s net position.</p>
              </div>
            </div>
          </>
        );
      }}
    </Loaded>
  );
}
