export * from '@stryker-mutator/vitest-runner';
