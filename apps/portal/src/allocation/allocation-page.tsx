import { DayPage } from '../shell/day-page';

export function AllocationPage() {
  return (
    <DayPage title="Allocation" lead="" byMtu>
      {() => null}
    </DayPage>
  );
}
