import { formatNumber } from '@tieline/report/charts';
import { useState } from 'react';
import type { PointFeasibilityQuery } from '../../generated/publication';
import { Input } from '../ui/fields';
import { Badge } from '../ui/layout';
import { figureColumn, Table } from '../ui/table';
import { Limit, Limits } from './limit';
import { MOST_MW } from './point';

export type Feasibility = NonNullable<PointFeasibilityQuery['feasibility']>;

type Loading = Feasibility['loadings'][number];

const TIGHTEST = 8;

/** Keeps what is being typed, such as a lone minus, until it is a number. */
export function MegawattField(props: { label: string; value: number; onChange: (mw: number) => void }) {
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <Input
      label={`${props.label}, MW`}
      type="number"
      min={-MOST_MW}
      max={MOST_MW}
      value={typed ?? props.value}
      onBlur={() => setTyped(null)}
      onChange={(text) => {
        setTyped(text);
        if (text !== '') props.onChange(Number(text));
      }}
    />
  );
}

export function Verdict({ feasible, insideFlowBased, distance, maxFactor, limitedBy }: Feasibility) {
  return (
    <div className="verdict">
      <Badge tone={feasible ? 'good' : 'bad'}>{feasible ? 'Feasible' : 'Not feasible'}</Badge>
      <p>
        {feasible && 'The market could have these net positions. '}
        {feasible && insideFlowBased === false && 'They overload a CNEC, but lie in the hull with the LTA domain. '}
        {!feasible && distance === null && 'The domain is empty, so no point is. '}
        {!feasible && distance !== null && `Some net position must move by at least ${formatNumber(distance)} MW. `}
        {maxFactor !== null && `They fit up to ${formatNumber(100 * maxFactor, 1)} % of their size.`}
      </p>
      {limitedBy.length > 0 && (
        <div>
          <h3>Limited by</h3>
          <Limits ids={limitedBy} />
        </div>
      )}
    </div>
  );
}

export function Loadings({ loadings }: Pick<Feasibility, 'loadings'>) {
  return (
    <Table
      label="Tightest constraints"
      rows={loadings.slice(0, TIGHTEST)}
      columns={[
        { title: 'Constraint', cell: ({ id }) => <Limit id={id} /> },
        figureColumn<Loading>('RAM', 'MW', ({ capacity }) => capacity),
        figureColumn<Loading>('Flow', 'MW', ({ flow }) => flow),
        figureColumn<Loading>('Margin', 'MW', ({ margin }) => margin),
      ]}
    />
  );
}
