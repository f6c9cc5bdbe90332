import { DayPage } from '../shell/day-page';

export function OverviewPage() {
  return (
    <DayPage title="Overview" lead="" byMtu>
      {() => null}
    </DayPage>
  );
}
