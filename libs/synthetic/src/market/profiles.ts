import { centreOf } from '../grid/geometry';
import { bell } from '../periods';
import type { Period } from '../periods';
import type { Random } from '../random';
import { ZONES } from '../zones';
import type { Zone } from '../zones';

/** A share of some size, over the day. */
export type Profile = (period: Period) => number;

const RADIANS = Math.PI / 180;
const AXIAL_TILT = 23.44 * RADIANS;

/** Load as a share of its mean: low at night, with a morning and an evening peak, and higher in winter. */
export const loadProfile: Profile = ({ hour, summer }) =>
  (1 - 0.06 * summer) * (1.04 - 0.24 * bell(hour, 3.5, 3.6) + 0.1 * bell(hour, 10.5, 3.5) + 0.11 * bell(hour, 20, 2.2));

/** Output as a share of capacity. It follows the height of the sun, under a cloud cover that holds all day. */
export function solarProfile(zone: Zone, random: Random): Profile {
  const { longitude, latitude } = centreOf(ZONES[zone].outline);
  const clearness = random(0.74, 0.84);
  return ({ utcHour, summer }) => {
    const [north, declination] = [latitude * RADIANS, AXIAL_TILT * summer];
    const hourAngle = (15 * (utcHour - 12) + longitude) * RADIANS;
    const height =
      Math.sin(north) * Math.sin(declination) + Math.cos(north) * Math.cos(declination) * Math.cos(hourAngle);
    return clearness * Math.max(0, height) ** 1.3;
  };
}

/** Output as a share of capacity. It is higher in winter, and drops in the evening, later in the east. */
export function windProfile(zone: Zone, random: Random): Profile {
  const lull = 18 + centreOf(ZONES[zone].outline).longitude / 6 + random(-1, 1);
  const strength = random(0.31, 0.425);
  return ({ hour, summer }) => strength * (1 - 0.4 * summer) * (1 - 0.8 * bell(hour, lull, 5));
}
