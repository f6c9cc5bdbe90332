import { CORE_TSOS, SEE_TSOS } from '@tieline/market';
import type { Tso } from '@tieline/market';
import { readRegionDefinition } from './definition';

const tsosOf = (tsos: readonly Tso[]) => tsos.map(({ name, zone, controlArea }) => ({ name, zone, controlArea }));

/** The law fixes 08:00, 10:30 and 14:00 (Core day-ahead methodology, Art. 25(2)). The other times are ours. */
const DAY_AHEAD = {
  ends: {
    inputs: 'D-2 22:00',
    calculation: 'D-1 01:00',
    'coordinated-validation': 'D-1 05:00',
    'individual-validation': 'D-1 07:15',
    'pre-final': 'D-1 09:00',
    allocation: 'D-1 09:40',
    confirmation: 'D-1 10:10',
    final: 'D-1 10:30',
  },
  publishes: { 'pre-final': 'D-1 08:00', couple: 'D-1 14:00' },
};

const shortCourse = (inputs: string, calculation: string, validation: string, final: string) => ({
  ends: { inputs, calculation, 'individual-validation': validation, final },
});

export const BUILT_IN_REGIONS = [
  {
    code: 'core',
    name: 'Core',
    approach: 'flow-based',
    tsos: tsosOf(CORE_TSOS),
    timetables: {
      'day-ahead': DAY_AHEAD,
      intraday: shortCourse('D-1 19:00', 'D-1 20:30', 'D-1 21:15', 'D-1 21:45'),
      balancing: shortCourse('D-1 23:00', 'D-1 23:10', 'D-1 23:20', 'D-1 23:30'),
    },
  },
  {
    code: 'see',
    name: 'South-East Europe',
    approach: 'ntc',
    tsos: tsosOf([...SEE_TSOS, ...CORE_TSOS.filter(({ zone }) => zone === 'RO')]),
    // SEE balancing methodology, Art. 9(5) and 10(1). An update has no fixed time, and is driven by hand.
    timetables: {
      'day-ahead': DAY_AHEAD,
      'process-1': shortCourse('D 03:00', 'D 04:00', 'D 05:00', 'D 05:15'),
      'process-2': shortCourse('D 15:00', 'D 16:00', 'D 17:00', 'D 17:15'),
    },
  },
].map(readRegionDefinition);
