import { Page } from '../ui/layout';

export function ReportsPage() {
  return <Page title="Reports">{null}</Page>;
}
