import { DayPage } from '../shell/day-page';

export function ConstraintsPage() {
  return (
    <DayPage title="Constraints" lead="" byMtu>
      {() => null}
    </DayPage>
  );
}
