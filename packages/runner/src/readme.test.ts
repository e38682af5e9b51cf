import { readmeExamples } from '@golddigger/testing';
import { test } from 'vitest';

test.each(readmeExamples(new URL('../README.md', import.meta.url)))('$title', ({ run }) => run());
