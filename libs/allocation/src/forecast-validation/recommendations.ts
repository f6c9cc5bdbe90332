import { groupBy, marketTime, sumOf, UNDATED } from '@tieline/market';
import { overAllocation } from './errors';
import type { BorderError, MtuError } from './errors';

/** Another mark-up or limit, against the allocation that was made. */
export interface MeasureEffect {
  readonly measure: 'mark-up' | 'limit';
  readonly value: number;
  readonly savedEur: number;
  readonly costEur: number;
  readonly energySurplusChange: number;
}

export interface Recommendation {
  readonly topic: 'border' | 'hours' | MeasureEffect['measure'];
  readonly subject: string;
  readonly eur: number;
  readonly text: string;
}

/** A bias is named if it is this many standard errors from zero, and goes with this share of the loss. */
const [STANDARD_ERRORS, LEAST_SHARE] = [2, 0.02];
const LEAST_SAMPLES = 4;
const HOURS_PER_BAND = 4;

interface Sample extends BorderError {
  readonly band: number;
  readonly lossEur: number;
}

const eur = (value: number) => `${Math.round(value).toLocaleString('en-GB')} EUR`;
const mean = (samples: readonly Sample[], valueOf: (sample: Sample) => number) =>
  sumOf(samples, valueOf) / samples.length;

/** An MTU's loss goes to its borders by how far each is from the best allocation. */
function samplesOf({ mtu, welfareLoss, borders }: MtuError): Sample[] {
  const missOf = ({ allocatedMw, bestMw }: BorderError) => Math.abs(allocatedMw - bestMw);
  const total = sumOf(borders, missOf);
  const band = mtu === UNDATED ? 0 : Math.floor(Number(marketTime(mtu).slice(11, 13)) / HOURS_PER_BAND);
  return borders.map((border) => ({
    ...border,
    band,
    lossEur: total > 0 ? (welfareLoss * missOf(border)) / total : 0,
  }));
}

/** The bias of the forecast value, or without forecast bids that of the allocation. */
function biasOf(
  samples: readonly Sample[],
  topic: 'border' | 'hours',
  subject: string,
  allLoss: number,
): Recommendation[] {
  const hasValues = samples.every(({ forecastValue }) => forecastValue !== null);
  const errorOf = (one: Sample) =>
    hasValues ? (one.forecastValue ?? 0) - one.actualValue : one.bestMw - one.allocatedMw;
  const bias = mean(samples, errorOf);
  const standardError = Math.sqrt(mean(samples, (one) => (errorOf(one) - bias) ** 2) / (samples.length - 1));
  const lossEur = sumOf(samples, (one) => one.lossEur);
  const isClear = samples.length >= LEAST_SAMPLES && Math.abs(bias) > STANDARD_ERRORS * standardError;
  if (!isClear || lossEur <= LEAST_SHARE * allLoss) return [];
  const [forecast, actual] = [mean(samples, (one) => one.forecastValue ?? 0), mean(samples, (one) => one.actualValue)];
  const values = hasValues
    ? `capacity was forecast at ${forecast.toFixed(2)} EUR/MW/h for energy and was worth ${actual.toFixed(2)}, and `
    : '';
  const missed =
    bias < 0 ? mean(samples, overAllocation) : mean(samples, (one) => Math.max(0, one.bestMw - one.allocatedMw));
  const text =
    `On ${subject}, ${values}balancing got ${missed.toFixed(1)} MW too ${bias < 0 ? 'much' : 'little'}, on average over ` +
    `${samples.length} MTUs. That goes with ${eur(lossEur)}, ${Math.round((100 * lossEur) / allLoss)} % of forecast error one. ` +
    `${bias < 0 ? 'Raise' : 'Lower'} the forecast spread there${hasValues ? ` by ${Math.abs(bias).toFixed(2)} EUR/MWh` : ''}.`;
  return [{ topic, subject, eur: lossEur, text }];
}

function biases(mtus: readonly MtuError[]): Recommendation[] {
  const allLoss = sumOf(mtus, ({ welfareLoss }) => welfareLoss);
  const clock = (band: number) => `${String(band * HOURS_PER_BAND).padStart(2, '0')}:00`;
  return [...groupBy(mtus.flatMap(samplesOf), ({ from, to }) => `${from}->${to}`)].flatMap(([border, all]) => {
    const bands = [...groupBy(all, ({ band }) => band)];
    const ofHours = bands.flatMap(([band, own]) =>
      biasOf(own, 'hours', `${border} from ${clock(band)} to ${clock(band + 1)}`, allLoss),
    );
    return [...biasOf(all, 'border', border, allLoss), ...(bands.length > 1 ? ofHours : [])];
  });
}

/** Art. 18(7) and 26(7)(h). */
function ofMeasure(effects: readonly MeasureEffect[]): Recommendation {
  const [{ measure, value }] = effects;
  const total = (column: 'savedEur' | 'costEur' | 'energySurplusChange') => sumOf(effects, (effect) => effect[column]);
  const net = total('savedEur') - total('costEur');
  const subject = measure === 'limit' ? `${value} %` : `${value} EUR/MW/h`;
  const forEnergy = total('energySurplusChange');
  const verdict =
    Math.abs(net) < 0.5
      ? 'It makes no difference'
      : `It ${net > 0 ? 'pays, by' : 'does not pay: it loses'} ${eur(Math.abs(net))}`;
  const text =
    `A ${measure} of ${subject} would have saved ${eur(total('savedEur'))} in some MTUs and cost ${eur(total('costEur'))} in ` +
    `others. ${verdict}. The day-ahead market would have ${forEnergy < 0 ? 'lost' : 'gained'} ${eur(Math.abs(forEnergy))}.`;
  return { topic: measure, subject, eur: net, text };
}

/** HCZCA methodology, Art. 19(1)(b). Nothing is said where the figures show nothing. */
export function recommendations(mtus: readonly MtuError[], effects: readonly MeasureEffect[]): Recommendation[] {
  const ofMeasures = [...groupBy(effects, ({ measure, value }) => `${measure} ${value}`).values()].map(ofMeasure);
  return [...biases(mtus), ...ofMeasures].sort((a, b) => b.eur - a.eur);
}
