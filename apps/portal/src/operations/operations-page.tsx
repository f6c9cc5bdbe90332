import { Page } from '../ui/layout';

export function OperationsPage() {
  return <Page title="Operations">{null}</Page>;
}
