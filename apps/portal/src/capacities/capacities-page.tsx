import { DayPage } from '../shell/day-page';

export function CapacitiesPage() {
  return (
    <DayPage title="Capacities" lead="" byMtu>
      {() => null}
    </DayPage>
  );
}
