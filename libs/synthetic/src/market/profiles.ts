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
  (1 - 0.06 * summer) *
  (1.04 - 0.24 * bell(hour, 3.5, 3.6) + 0.1 * bell(hour, 10.5, 3.5) + 0.09 * bell(hour, 19.5, 2.4));

/** Output as a share of capacity. It follows the height of the sun, under a cloud cover that holds all day. */
export function solarProfile(zone: Zone, random: Random): Profile {
  const { longitude, latitude } = centreOf(ZONES[zone].outline);
  const clearness = random(0.68, 0.8);
  return ({ utcHour, summer }) => {
    const [north, declination] = [latitude * RADIANS, AXIAL_TILT * summer];
    const hourAngle = (15 * (utcHour - 12) + longitude) * RADIANS;
    const height =
      Math.sin(north) * Math.sin(declination) + Math.cos(north) * Math.cos(declination) * Math.cos(hourAngle);
    return clearness * Math.max(0, height) ** 1.3;
  };
}

/** Output as a share of capacity. The wind drops towards the evening, and later the further east a zone lies. */
export function windProfile(zone: Zone, random: Random): Profile {
  const lull = 17 + centreOf(ZONES[zone].outline).longitude / 6 + random(-1, 1);
  const strength = random(0.22, 0.3);
  return ({ hour, summer }) => strength * (1 - 0.15 * summer) * (1 - 0.7 * bell(hour, lull, 5));
}
