/** Shown where a figure does not exist. */
export const NO_FIGURE = '–';

const formats = [0, 1, 2].map(
  (digits) => new Intl.NumberFormat('en-GB', { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);

export function rounded(value: number, decimals: number): number {
  // Adding zero turns -0 into 0.
  return Number(value.toFixed(decimals)) + 0;
}

export function formatNumber(value: number | null, decimals: 0 | 1 | 2 = 0): string {
  return value === null ? NO_FIGURE : formats[decimals].format(rounded(value, decimals)).replace('-', '−');
}

export function countOf(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function borderName({ from, to }: { readonly from: string; readonly to: string }): string {
  return `${from} → ${to}`;
}
