export const FORECAST_METHODS = ['previous-day', 'same-type', 'blend', 'analogues'] as const;
export type ForecastMethod = (typeof FORECAST_METHODS)[number];
