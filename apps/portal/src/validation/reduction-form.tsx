import { useState } from 'react';
import type { RefObject } from 'react';
import { Input, Select } from '../ui/fields';
import { Card } from '../ui/layout';
import { describeMtu } from '../ui/time';
import type { Desk } from './desk';
import { describeReason, targetOf } from './draft';
import type { Reduction } from './draft';

interface Props {
  readonly desk: Desk;
  readonly form: RefObject<HTMLFormElement>;
  readonly borders: readonly { readonly from: string; readonly to: string }[];
  readonly target: string;
  readonly onTarget: (target: string) => void;
  readonly onAdd: (rows: Reduction[]) => void;
}

export function ReductionForm({ desk: { own, mtus, mtu, minutes }, form, borders, target, onTarget, onAdd }: Props) {
  const [[mw, setMw], [reason, setReason], [detail, setDetail]] = [useState(''), useState(''), useState('')];
  const [capacity, setCapacity] = useState('ntc');
  // Until a period is chosen, it is the MTU that is shown.
  const [period, setPeriod] = useState<readonly [string, string]>();
  const [first, last] = period ?? [mtu, mtu];
  const border = borders.find((each) => targetOf(each) === target) ?? borders.at(0);
  const options = mtus.map((each) => [each, describeMtu(each, minutes)] as const);

  function add(): void {
    const what = own.kind ? { id: target.trim(), kind: own.kind } : { from: border?.from, to: border?.to, capacity };
    const why = { tso: own.provider, reason, detail: detail.trim() };
    onAdd(
      mtus
        .filter((each) => each >= first && each <= last)
        .map((each) => ({ mtu: each, ...what, mw: Number(mw), ...why })),
    );
    setMw('');
  }

  return (
    <Card
      wide
      title="Draft a reduction"
      lead={`${own.kind ? 'Several for one CNEC add up' : 'The lowest value for a border holds'}. The reason and the detail are published. Lawful reasons: ${own.article}.`}
    >
      <form
        ref={form}
        className="toolbar reduction"
        onSubmit={(event) => {
          event.preventDefault();
          add();
        }}
      >
        {own.kind ? (
          <div className="long">
            <Input label="CNEC" required value={target} onChange={onTarget} />
          </div>
        ) : (
          <>
            <Select
              label="Border"
              value={border ? targetOf(border) : ''}
              options={borders.map(targetOf)}
              onChange={onTarget}
            />
            <Select
              label="Capacity"
              value={capacity}
              options={[
                ['ntc', 'NTC'],
                ['atc', 'ATC'],
              ]}
              onChange={setCapacity}
            />
          </>
        )}
        <Input
          label={own.kind ? 'Reduce RAM by (MW)' : 'Accept at most (MW)'}
          name="mw"
          type="number"
          step="any"
          min={own.kind === 'iva' ? 0 : undefined}
          required
          value={mw}
          onChange={setMw}
        />
        <Select
          label="First MTU"
          value={first}
          options={options}
          onChange={(next) => setPeriod([next, next > last ? next : last])}
        />
        <Select
          label="Last MTU"
          value={last}
          options={options.filter(([each]) => each >= first)}
          onChange={(next) => setPeriod([first, next])}
        />
        <Select
          label="Reason"
          required
          value={reason}
          options={[['', 'Choose a reason'], ...own.reasons.map((each) => [each, describeReason(each)] as const)]}
          onChange={setReason}
        />
        <div className="long detail">
          <Input
            label="Detail: the limit that would be violated, and when"
            required
            pattern=".*\S.*"
            value={detail}
            onChange={setDetail}
          />
        </div>
        <button>Add to the draft</button>
      </form>
    </Card>
  );
}
