import { DayPage } from '../shell/day-page';

export function HandbookPage() {
  return (
    <DayPage title="Handbook" lead="" byMtu>
      {() => null}
    </DayPage>
  );
}
