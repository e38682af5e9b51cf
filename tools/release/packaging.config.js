import { defineConfig, mergeConfig } from 'vitest/config';
import shared from '../../vitest.config.js';

export default defineConfig((env) =>
  mergeConfig(shared(env), {
    test: { globalSetup: 'src/packaging/rehearsal.fixture.ts', maxWorkers: 2 },
  }),
);
