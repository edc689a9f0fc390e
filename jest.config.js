const project = (displayName, testMatch, testPathIgnorePatterns = []) => ({
  displayName,
  testMatch,
  testPathIgnorePatterns: ['/node_modules/', ...testPathIgnorePatterns],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': '<rootDir>/tests/support/strip-types.js' },
  setupFiles: ['<rootDir>/tests/support/seed-properties.ts'],
});

export default {
  testTimeout: 120_000,
  projects: [
    project('default', ['**/*.test.ts'], ['/tests/peers/', '/tests/engines/']),
    project('peers', ['**/tests/peers/**/*.test.ts']),
    project('engines', ['**/tests/engines/**/*.test.ts']),
  ],
};
