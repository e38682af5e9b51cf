import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { referencePath } from '@golddigger/testing';
import { expect, it, onTestFinished } from 'vitest';

const root = new URL('../../../', import.meta.url);

it(
  "takes Adult from CSV to a stored model of 85%, by the README's ten lines",
  { timeout: 900_000 },
  ({ annotate }) => {
    const code =
      /^```javascript\n([^]*?)^```$/m.exec(readFileSync(new URL('README.md', root), 'utf8'))?.[1] ?? '';
    expect(code.split('\n').filter(Boolean).length).toBeLessThanOrEqual(10);
    const folder = mkdtempSync(join(tmpdir(), 'adult-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const name of ['adult-train.csv.gz', 'adult-test.csv.gz'])
      symlinkSync(referencePath('datasets', name), join(folder, name));

    const input = `process.chdir(${JSON.stringify(folder)});\n${code}`;
    const accuracy = Number(
      execFileSync(process.execPath, ['--input-type=module'], { input, cwd: root, encoding: 'utf8' }),
    );
    expect(accuracy).toBeGreaterThanOrEqual(0.85);
    return annotate(`accuracy ${accuracy}`);
  },
);
