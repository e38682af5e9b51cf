import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import shared from '../../vitest.config.js';
import { reusedThread } from './reused-thread.js';

const chosen = JSON.parse(process.env.GOLDDIGGER_MUTATE_TESTS);

/** How long each test file took on its first run, with its imports and the models that it trains as it loads. */
const durations = new Map();

const timer = {
  onTestModuleEnd(module) {
    const { collectDuration, duration } = module.diagnostic();
    if (!durations.has(module.moduleId)) durations.set(module.moduleId, collectDuration + duration);
  },
};

/** Stryker hears only of tests, so a file that throws as it loads would let the mutant that broke it survive. */
const loadErrors = {
  onTestModuleEnd(module) {
    for (const error of module.errors()) module.project.vitest.state.catchError(error, 'Load Error');
  },
};

/** A mutant's run ends at the first failure, so most never reach the slow files. */
class QuickestFirst extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => (durations.get(a.moduleId) ?? 0) - (durations.get(b.moduleId) ?? 0));
  }
}

/** Stryker names its own pool, which overrides one given here. */
const usePool = {
  name: reusedThread.name,
  configureVitest({ project }) {
    Object.assign(project.config, { pool: reusedThread.name, poolRunner: reusedThread });
  },
};

export default defineConfig((environment) => ({
  plugins: [usePool],
  test: {
    ...shared(environment).test,
    ...(chosen.length > 0 && { include: chosen }),
    reporters: [timer, loadErrors],
    sequence: { sequencer: QuickestFirst },
    cache: false,
  },
}));
