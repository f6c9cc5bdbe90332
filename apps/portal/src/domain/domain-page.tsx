import { DayPage } from '../shell/day-page';

export function DomainPage() {
  return (
    <DayPage title="Domain" lead="" byMtu>
      {() => null}
    </DayPage>
  );
}
