import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface ReadmeExample {
  /** The heading above the example, and its line. */
  title: string;
  /** Runs the example, and throws if it fails or prints anything but what its comments claim. */
  run(): void;
}

/**
 * The `js` code blocks of a Markdown file. Each runs as a user's module would: in a Node process of its own,
 * in the file's folder, importing the built packages.
 *
 * `console.log(a); // text` claims that the call prints `text`, where `…` stands for any digits and spacing is
 * ignored. An example that claims nothing fails, since it would show nothing to be true.
 */
export function readmeExamples(markdown: URL): ReadmeExample[] {
  const path = fileURLToPath(markdown);
  const text = readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  const examples = [...text.matchAll(/^```js\n([^]*?)^```$/gm)].map(({ 1: code, index }) => {
    const above = text.slice(0, index).split('\n');
    const heading = above.findLast((line) => line.startsWith('#'))?.replace(/^#+ */, '') ?? 'Example';
    return { title: `${heading} (line ${above.length})`, run: () => runExample(code, dirname(path)) };
  });
  if (examples.length === 0) throw new Error(`${path} has no js code block.`);
  return examples;
}

/** Ends the output of each `console.log`, which may span lines. */
const SEPARATOR = '\x1e';

function runExample(code: string, folder: string): void {
  const claims = [...code.matchAll(/^\s*console\.log\(.*\); \/\/ (.*)$/gm)].map((match) => match[1]);
  if (claims.length === 0)
    throw new Error('The example has no line of the form `console.log(…); // output`.');
  const separate = `{ const { log } = console; console.log = (...values) => log(...values, '${SEPARATOR}'); }`;
  const { status, stdout, stderr, error } = spawnSync(process.execPath, ['--input-type=module'], {
    input: separate + code,
    cwd: folder,
    env: { ...process.env, FORCE_COLOR: '0' },
    encoding: 'utf8',
    timeout: 100_000,
  });
  if (status !== 0) throw new Error(`The example failed.\n${error?.message ?? stderr}`);

  const outputs = stdout.split(SEPARATOR).slice(0, -1);
  if (outputs.length !== claims.length)
    throw new Error(`The example claims ${claims.length} outputs, but printed ${outputs.length}.`);
  claims.forEach((claim, i) => {
    if (!matches(claim, outputs[i]))
      throw new Error(`The example claims ${claim}, but printed ${outputs[i].trim()}`);
  });
}

function matches(claim: string, output: string): boolean {
  const pattern = claim
    .replace(/\s/g, '')
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replaceAll('…', '\\d*');
  return new RegExp(`^${pattern}$`).test(output.replace(/\s/g, ''));
}
