import { Page } from '../ui/layout';

export function ConfirmationPage() {
  return <Page title="Confirmation">{null}</Page>;
}
