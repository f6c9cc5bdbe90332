import { Page } from '../ui/layout';

export function ForecastPage() {
  return <Page title="Forecast validation">{null}</Page>;
}
