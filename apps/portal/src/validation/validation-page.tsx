import { useRef, useState } from 'react';
import { Link } from 'wouter';
import { DueInputsDocument, OwnValidationDocument, RunsToValidateDocument } from '../../generated/ccc';
import type { Process } from '../../generated/ccc';
import { useAsk } from '../api/hooks';
import { Deadline } from '../inputs/deadline';
import { useHref, useParameter } from '../shell/address';
import { DeliveryPage } from '../shell/delivery-page';
import type { DeliverySelection } from '../shell/delivery-page';
import { STAGE_NAMES } from '../shell/words';
import { Cards, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { MtuSlider } from '../ui/mtu-slider';
import { useEdits } from './desk';
import type { Desk } from './desk';
import { DraftCard } from './draft-card';
import { ReductionForm } from './reduction-form';
import { OwnBorders, OwnCnecs, useBorders } from './targets';
import './validation.css';

const POLLED = { everyMs: 10_000 };
const OF_CAPACITIES: readonly Process[] = ['day_ahead', 'intraday', 'balancing', 'ntc'];

interface Props {
  readonly desk: Desk;
  readonly zone: string | undefined;
  readonly onMtu: (mtu: string) => void;
}

function Workspace({ desk, zone, onMtu }: Props) {
  const [[edits, setEdits], [target, setTarget]] = [useEdits(desk), useState('')];
  const [ofBorders, form] = [useBorders(desk, zone), useRef<HTMLFormElement>(null)];
  const choose = (name: string) => {
    setTarget(name);
    form.current?.querySelector<HTMLInputElement>('[name=mw]')?.focus();
  };
  return (
    <>
      <div className="toolbar">
        <MtuSlider mtus={desk.mtus} minutes={desk.minutes} value={desk.mtu} flagged={[]} onChange={onMtu} />
      </div>
      <Cards>
        {desk.own.kind ? (
          <OwnCnecs desk={desk} onChoose={choose} />
        ) : (
          <OwnBorders desk={desk} onChoose={choose} {...ofBorders} />
        )}
        {desk.isOpen && (desk.own.kind !== null || ofBorders.borders.length > 0) && (
          <ReductionForm
            desk={desk}
            form={form}
            borders={ofBorders.borders}
            target={target}
            onTarget={setTarget}
            onAdd={(rows) => {
              setEdits({ ...edits, added: [...edits.added, ...rows] });
              if (!rows.some(({ mtu }) => mtu === desk.mtu)) onMtu(rows[0].mtu ?? desk.mtu);
            }}
          />
        )}
        <DraftCard desk={desk} edits={edits} onEdit={setEdits} />
      </Cards>
    </>
  );
}

function Validation({
  selection: { key, region },
  own,
}: {
  readonly selection: DeliverySelection;
  readonly own: Desk['own'];
}) {
  const gates = useAsk('ccc', DueInputsDocument, { key }, POLLED);
  const runs = useAsk('ccc', RunsToValidateDocument, { key }, POLLED);
  const [[given, setMtu], href] = [useParameter('mtu'), useHref()];
  if (!gates.data) return <Loaded answer={gates}>{() => null}</Loaded>;
  const { me, delivery } = gates.data;
  const due = delivery.due.find(({ dataset }) => dataset === own.dataset);
  const stage = STAGE_NAMES[delivery.stage].toLowerCase();
  const inputs = <Link href={href('/inputs', { timeframe: key.timeframe })}>Inputs</Link>;
  return (
    <>
      {due?.isOpen ? (
        <p className="banner">
          The day is at the stage {stage}, and your gate is open. Due by: <Deadline due={due} now={me.now} />
        </p>
      ) : (
        <p className="banner warning">
          The gate for validation has closed, and the day is at the stage {stage}. For a correction, ask the operator to
          open it again.
        </p>
      )}
      <Loaded answer={runs}>
        {({ delivery: { currentRuns } }) => {
          const run = currentRuns.find(({ process }) => OF_CAPACITIES.includes(process));
          if (!run)
            return (
              <Empty>
                Nothing is calculated yet. The calculation starts when the gate for inputs closes; until then, see under{' '}
                {inputs} what is due from you.
              </Empty>
            );
          if (!run.outcome)
            return (
              <Empty>
                {run.status === 'queued' || run.status === 'running'
                  ? `Run ${run.id} is calculating the capacities. This page shows them once it has ended.`
                  : `Run ${run.id} has ended without capacities. Ask the operator to repeat it, or to fall back.`}
              </Empty>
            );
          const { mtus, settings } = run.outcome;
          const mtu = mtus.find((each) => Date.parse(each) === Date.parse(given)) ?? mtus[Math.floor(mtus.length / 2)];
          const minutes = (settings as { mtuMinutes: number }).mtuMinutes;
          return (
            <Workspace
              desk={{ delivery: key, own, isOpen: !!due?.isOpen, runId: run.id, mtus, minutes, mtu }}
              zone={region.tsos.find(({ name }) => name === own.provider)?.zone}
              onMtu={setMtu}
            />
          );
        }}
      </Loaded>
    </>
  );
}

function OfDelivery({ selection }: { readonly selection: DeliverySelection }) {
  const answer = useAsk('ccc', OwnValidationDocument, { key: selection.key }, POLLED);
  return (
    <Loaded answer={answer}>{({ ownValidation }) => <Validation selection={selection} own={ownValidation} />}</Loaded>
  );
}

export function ValidationPage() {
  return (
    <DeliveryPage
      title="Validation"
      lead="Reduce your own capacities where operational security needs it, and see the effect before you submit."
    >
      {(selection) => <OfDelivery selection={selection} />}
    </DeliveryPage>
  );
}
