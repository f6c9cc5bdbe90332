import { Page } from '../ui/layout';

export function InputsPage() {
  return <Page title="Inputs">{null}</Page>;
}
