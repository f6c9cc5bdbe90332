import fc from 'fast-check';

// A fixed seed makes a red run repeatable. Set TEST_SEED and TEST_RUNS to explore other cases.
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 1), numRuns: Number(process.env.TEST_RUNS ?? 100) });
