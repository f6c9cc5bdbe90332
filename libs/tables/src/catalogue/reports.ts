import { REPORT_KINDS, REPORT_TOPICS } from '@tieline/market';
import { choice, defineTable, flag, optional, quantity, text } from '../definition';
import { count, megawatts, orientedBorder, percent } from './columns';

const report = choice(REPORT_KINDS, 'The report.');
const day = text('The delivery day.');
const topic = choice(REPORT_TOPICS, 'What the text is about.');
const tso = optional(text('The TSO, for `measures`, `action-plan` and `no-remedial-actions`.'));

export const reportTextsTable = defineTable({
  name: 'reportTexts',
  meaning: 'What people write for the periodic reports. Several rows for one topic are its paragraphs.',
  columns: { topic, tso, text: text('A paragraph.') },
});

export const reportPeriodsTable = defineTable({
  name: 'reportPeriods',
  meaning: 'The period of each report, and how much of it has data.',
  columns: {
    report,
    title: optional(text("The study's title.")),
    synthetic: flag('The inputs are generated.'),
    firstDay: day,
    lastDay: day,
    mtuMinutes: count('The length of an MTU.'),
    legalMonths: count('The period that the methodology sets.'),
    short: flag('The period is shorter than that.'),
    periodMtus: count('How many MTUs the period has.'),
    coveredMtus: count('How many of them the figures cover.'),
  },
});

export const reportCoverageTable = defineTable({
  name: 'reportCoverage',
  meaning: 'What each report covers of each day.',
  columns: {
    report,
    day,
    dayMtus: count('How many MTUs the day has.'),
    coveredMtus: count('How many of them the figures cover.'),
    detail: optional(text('Why the others are left out.')),
  },
});

export const reportStatementsTable = defineTable({
  name: 'reportStatements',
  meaning: 'The texts that each report needs.',
  columns: {
    report,
    topic,
    tso,
    title: text('What is asked for.'),
    article: text('Where it is asked for.'),
    text: optional(text('From `reportTexts`, a paragraph on each line. Empty where it is missing.')),
  },
});

export const dailyWelfareTable = defineTable({
  name: 'dailyWelfare',
  meaning: "What each day's allocation was worth on the actual energy bids. A day without them has no row.",
  columns: {
    day,
    process: choice(['market-based', 'co-optimised'], 'The allocation process.'),
    mtus: count('How many MTUs the figures cover.'),
    welfareGain: quantity('EUR', 'What the allocation adds to the welfare without any.'),
    energySurplusChange: quantity('EUR', "The day-ahead market's part of that gain."),
    reserveSurplusChange: quantity('EUR', 'The part of balancing capacity. A shortage costs `maxPrice`.'),
    forecastLoss: quantity('EUR', 'Forecast error one. Zero in the co-optimised process.'),
    unappliedLoss: quantity('EUR', 'What an allocation on the actual bids with no limit would add beyond that.'),
    raisedMtus: optional(count('MTUs with a raised limit. Empty where allocations come without `limitNotices`.')),
  },
});

export const limitIncreasesTable = defineTable({
  name: 'limitIncreases',
  meaning: 'Each rise of the limit on allocations.',
  columns: {
    ...orientedBorder,
    defaultPercent: percent('The limit before.'),
    limitPercent: percent('The limit that is applied.'),
    mw: megawatts('The allocation.'),
    addedMw: megawatts('Its excess over the allocation under a limit that cannot rise.'),
    reason: text('The lack of bids that needs it.'),
  },
});

export const limitIncreaseEffectsTable = defineTable({
  name: 'limitIncreaseEffects',
  meaning: 'What raised limits changed on the actual bids, against a limit that cannot rise.',
  columns: {
    energySurplusChange: quantity('EUR', 'For the day-ahead market.'),
    reserveSurplusChange: quantity('EUR', 'For balancing capacity. A shortage costs `maxPrice`.'),
  },
});
