import fc from 'fast-check';

// A fixed seed keeps runs repeatable. Set PROPERTY_SEED and PROPERTY_RUNS to search further.
fc.configureGlobal({
  seed: Number(process.env.PROPERTY_SEED ?? 20_100_401),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 100),
});
