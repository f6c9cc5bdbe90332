import { DayPage } from '../shell/day-page';

export function QualityPage() {
  return (
    <DayPage title="Data quality" lead="" byMtu>
      {() => null}
    </DayPage>
  );
}
