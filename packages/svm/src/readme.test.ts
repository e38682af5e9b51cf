import { readmeExamples } from '@golddigger/testing';
import { it } from 'vitest';

it.each(readmeExamples(new URL('../README.md', import.meta.url)))('$title', ({ run }) => run());
