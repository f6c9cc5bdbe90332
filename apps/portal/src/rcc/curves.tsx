import { dayOf, minutesBetween, unique } from '@tieline/market';
import { bidCurvesChart } from '@tieline/report/charts';
import { BidCurvesDocument } from '../../generated/rcc';
import { useAsk } from '../api/hooks';
import { useParameter } from '../shell/address';
import { Chart } from '../ui/chart';
import { Select } from '../ui/fields';
import { Card, Empty } from '../ui/layout';
import { Loaded } from '../ui/loaded';
import { MtuSlider } from '../ui/mtu-slider';

/** `errors` are those of the validated MTUs, of which the costliest shows first. */
export function Curves({
  region,
  errors,
}: {
  readonly region: string;
  readonly errors: readonly { mtu: string; welfareLoss: number }[];
}) {
  const [given, setMtu] = useParameter('mtu');
  const [wanted, setZone] = useParameter('zone');
  const { mtu } =
    errors.find((own) => own.mtu === given) ??
    errors.reduce((worst, own) => (own.welfareLoss > worst.welfareLoss ? own : worst));
  const all = errors.map((own) => own.mtu);
  const mtus = all.filter((own) => dayOf(own) === dayOf(mtu));
  const minutes = Math.min(60, ...mtus.slice(1).map((own, at) => minutesBetween(mtus[at], own)));
  const answer = useAsk('rcc', BidCurvesDocument, { region, mtu }, { keepsLast: true });
  const zones = unique(answer.data?.bidCurves.map(({ zone }) => zone) ?? []).sort();
  const zone = zones.find((own) => own === wanted) ?? zones[0];
  return (
    <Card
      wide
      title="Forecast against actual bids"
      lead="It opens on the MTU with the largest loss. Bids near the price limits lie beyond the axis."
    >
      <div className="toolbar">
        <Select label="Zone" value={zone ?? ''} options={zones} onChange={setZone} />
        <Select
          label="Day"
          value={dayOf(mtu)}
          options={unique(all.map(dayOf))}
          onChange={(day) => setMtu(all.find((own) => dayOf(own) === day) ?? mtu)}
        />
        <MtuSlider mtus={mtus} minutes={minutes} value={mtu} flagged={[]} onChange={setMtu} />
      </div>
      <Loaded answer={answer}>
        {({ bidCurves }) =>
          zone ? (
            <Chart
              label={`Supply and demand in ${zone}, forecast and actual`}
              chart={bidCurvesChart(bidCurves.filter((own) => own.zone === zone))}
            />
          ) : (
            <Empty>There are no energy bids in this MTU.</Empty>
          )
        }
      </Loaded>
    </Card>
  );
}
