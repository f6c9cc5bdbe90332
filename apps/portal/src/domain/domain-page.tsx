import { DomainSliceDocument } from '../../generated/publication';
import type { Basis, Reference } from '../../generated/publication';
import { useAsk } from '../api/hooks';
import { useAddress } from '../shell/address';
import { DayPage } from '../shell/day-page';
import type { Selection } from '../shell/day-page';
import { TIMEFRAME_NAMES } from '../shell/words';
import { Select } from '../ui/fields';
import { Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { choicesOf } from './choices';
import type { AxisChoice, Choices } from './choices';
import { ShownBasis } from './limit';
import { SliceView } from './slice-view';
import './domain.css';

const BASIS_NAMES: Readonly<Record<Basis, string>> = {
  before_nominations: 'Before nominations',
  final: 'Final',
  after_allocation: 'After allocation',
};
const REFERENCE_NAMES: Readonly<Record<Reference, string>> = { zero: 'Zero', market: 'Market point' };

const optionsOf = (axes: readonly AxisChoice[]) =>
  axes.map(({ key, name }) => [key, name] as const).sort((a, b) => a[1].localeCompare(b[1]));

function Domain({ selection: { region, day, at, mtu }, choices }: { selection: Selection; choices: Choices }) {
  const [, change] = useAddress();
  const { x, y, timeframe, basis, reference } = choices;
  const capacity = { ...at, mtu, timeframe, basis };
  const answer = useAsk(
    'publication',
    DomainSliceDocument,
    { ...capacity, x: x.axis, y: y.axis, reference },
    { keepsLast: true },
  );
  // A later timeframe may cover only a part of the day, and the service then refuses the argument.
  const isUncovered = answer.error?.message.startsWith('mtu: ');
  return (
    <ShownBasis.Provider value={timeframe === 'day_ahead' ? basis : timeframe}>
      <div className="toolbar">
        <Select
          label="Horizontal axis"
          value={x.key}
          options={optionsOf(choices.xAxes)}
          onChange={(key) => change({ x: key, y: y.key, point: null })}
        />
        <Select
          label="Vertical axis"
          value={y.key}
          options={optionsOf(choices.yAxes)}
          onChange={(key) => change({ x: x.key, y: key, point: null })}
        />
        <Select
          label="Timeframe"
          value={timeframe}
          options={day.timeframes.map((own) => [own, TIMEFRAME_NAMES[own]])}
          onChange={(own) => change({ timeframe: own })}
        />
        <Select
          label="Basis"
          value={basis}
          options={choices.bases.map((own) => [own, BASIS_NAMES[own]])}
          onChange={(own) => change({ basis: own })}
        />
        <Select
          label="Through"
          value={reference}
          options={choices.references.map((own) => [own, REFERENCE_NAMES[own]])}
          onChange={(own) => change({ reference: own })}
        />
      </div>
      {isUncovered ? (
        <Empty>This timeframe has no capacity for this MTU. Choose another MTU or timeframe.</Empty>
      ) : (
        <Loaded answer={answer}>
          {({ domainSlice: slice }) =>
            slice ? (
              <SliceView
                {...{ slice, choices, capacity }}
                isStale={answer.isPlaceholderData}
                isNtc={region.approach === 'ntc'}
              />
            ) : (
              <Empty>This capacity is not published. Choose another timeframe or basis.</Empty>
            )
          }
        </Loaded>
      )}
    </ShownBasis.Provider>
  );
}

export function DomainPage() {
  const [parameters] = useAddress();
  return (
    <DayPage title="Domain" lead="All the trade that the grid allows, cut along two borders or zones." byMtu>
      {(selection) => {
        const choices = choicesOf(selection.day, parameters);
        return choices ? (
          <Domain {...{ selection, choices }} />
        ) : (
          <Empty>A slice needs at least three zones. The page Capacities has this region’s border.</Empty>
        );
      }}
    </DayPage>
  );
}
