import { Page } from '../ui/layout';

export function ValidationPage() {
  return <Page title="Validation">{null}</Page>;
}
