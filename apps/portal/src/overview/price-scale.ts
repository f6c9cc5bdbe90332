import { formatNumber } from '@tieline/report/charts';

/** ColorBrewer's Blues, as in the heat map, each with a text colour that reads on it. */
const SHADES = [
  { fill: '#eff6fc', text: '#1b2733' },
  { fill: '#cfe2f3', text: '#1b2733' },
  { fill: '#9ecae1', text: '#1b2733' },
  { fill: '#6baed6', text: '#10202e' },
  { fill: '#2171b5', text: '#fff' },
  { fill: '#08407e', text: '#fff' },
];
const NO_PRICE = { fill: '#fff', text: '#1b2733' };

export type PriceScale = ReturnType<typeof priceScale>;

/** Round steps over one MTU's prices: a scale for the day would hide where the market splits. A lone spike is left out. */
export function priceScale(prices: readonly number[]) {
  const sorted = [...prices].sort((a, b) => a - b);
  const [low, high] = [sorted.at(0) ?? 0, sorted.at(sorted.length > SHADES.length ? -2 : -1) ?? 0];
  const rough = Math.max(1, (high - low) / SHADES.length);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * Math.ceil(rough / power);
  // Prices that lie close together get the middle shades.
  const first = step * Math.round((low + high) / 2 / step - SHADES.length / 2);
  return {
    /** Each but the first with the price that it starts at. */
    classes: SHADES.map(({ fill }, at) => ({ fill, from: at === 0 ? '' : formatNumber(first + at * step) })),
    shadeOf: (price: number | null) =>
      price === null ? NO_PRICE : SHADES[Math.max(0, Math.min(SHADES.length - 1, Math.floor((price - first) / step)))],
  };
}
