import { formatNumber } from '@tieline/report/charts';
import { useMemo } from 'react';
import { Chart } from '../ui/chart';
import { Badge, Headlines } from '../ui/layout';
import { figureColumn, Table } from '../ui/table';
import { borderChanges, changesChart, differenceOf, limitChanges, VISIBLE_MW } from './changes';
import type { Change, ValidationEffect } from './changes';

const MOST_BARS = 8;

function Changes({ title, of, changes }: { readonly title: string; readonly of: string; readonly changes: Change[] }) {
  const chart = useMemo(() => changesChart(changes.slice(0, MOST_BARS)), [changes]);
  if (changes.length === 0) return null;
  return (
    <>
      <h3>
        {title} that change{changes.length > MOST_BARS && `; the chart has the ${MOST_BARS} that lose most`}
      </h3>
      <div className="cards">
        <Chart chart={chart} label={`${title} before and after, in MW. The table has the figures.`} />
        <div className="targets">
          <Table<Change>
            label={title}
            rows={changes}
            columns={[
              { title: of, cell: ({ name }) => <span className="nowrap">{name}</span> },
              figureColumn('Before', 'MW', ({ before }) => before),
              figureColumn('After', 'MW', ({ after }) => after),
              figureColumn('Change', 'MW', differenceOf),
            ]}
          />
        </div>
      </div>
    </>
  );
}

function Presolve({ presolvedBefore, presolvedAfter }: ValidationEffect['constraints'][number]) {
  if (presolvedBefore === presolvedAfter) return <>{presolvedAfter ? 'stays in' : 'stays out'}</>;
  return <Badge tone={presolvedAfter ? 'warning' : 'neutral'}>{presolvedAfter ? 'enters' : 'leaves'}</Badge>;
}

export function Effect({ fallback, adjustments, constraints, netPositionLimits, atcs, ntcs }: ValidationEffect) {
  const parts = useMemo(
    () =>
      [
        { title: 'Net position limits', of: 'Limit', all: netPositionLimits, changes: limitChanges(netPositionLimits) },
        { title: 'NTCs', of: 'Border', all: ntcs, changes: borderChanges(ntcs) },
        { title: 'ATCs', of: 'Border', all: atcs, changes: borderChanges(atcs) },
      ].filter(({ all }) => all.length > 0),
    [netPositionLimits, ntcs, atcs],
  );
  const capped = adjustments.filter(({ requestedMw, mw }) => (requestedMw ?? 0) - (mw ?? 0) >= VISIBLE_MW);
  const applied = adjustments.reduce((sum, { mw }) => sum + (mw ?? 0), 0);
  const isOwn = ({ id }: { readonly id: string }) => Number(adjustments.some((own) => own.id === id));
  return (
    <>
      {fallback && (
        <p className="banner warning">
          This MTU falls back ({fallback}), so the final capacities may differ from these.
        </p>
      )}
      {adjustments.length === 0 && (
        <p className="banner">None of your reductions applies in this MTU. Move the slider to one that has some.</p>
      )}
      {capped.map(({ id, requestedMw, mw }, at) => (
        <p key={at} className="banner warning">
          Of the {formatNumber(requestedMw)} MW for {id}, only {formatNumber(mw)} MW are applied: the long-term
          allocations need the rest (Eq. 21).
        </p>
      ))}
      <Headlines
        figures={[
          ['Reductions applied', formatNumber(applied), 'MW'],
          ...parts.map(({ title, changes }) => [`${title} that change`, String(changes.length)] as const),
        ]}
      />
      {constraints.length > 0 && (
        <div className="targets">
          <Table<ValidationEffect['constraints'][number]>
            label="Constraints that change"
            rows={constraints.toSorted((a, b) => isOwn(b) - isOwn(a))}
            columns={[
              { title: 'Constraint', cell: ({ id }) => <span className="nowrap">{id}</span> },
              { title: 'TSO', cell: ({ tso }) => tso ?? '–' },
              { title: 'Presolved domain', cell: (row) => <Presolve {...row} /> },
              figureColumn('RAM before', 'MW', ({ ramBefore }) => ramBefore),
              figureColumn('RAM after', 'MW', ({ ramAfter }) => ramAfter),
            ]}
          />
        </div>
      )}
      {parts.map(({ title, of, changes }) => (
        <Changes key={title} title={title} of={of} changes={changes} />
      ))}
    </>
  );
}
