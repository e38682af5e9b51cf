import { expect, test } from 'vitest';
import { splitCommand } from './command-line.js';

test.each([
  ['npx dukascopy-node', ['npx', 'dukascopy-node']],
  [`  node  "my dir/cli.js" 'say "hi"' ""`, ['node', 'my dir/cli.js', 'say "hi"', '']],
  ['node --import="a b.js"', ['node', '--import=a b.js']],
  ['"C:\\Program Files\\node.exe" $HOME;x', ['C:\\Program Files\\node.exe', '$HOME;x']],
])('%s is split as a user means it', (command, words) => {
  expect(splitCommand(command)).toEqual(words);
});

test('an open quote and an empty command are refused', () => {
  expect(() => splitCommand('node "cli.js')).toThrow('not closed');
  expect(() => splitCommand(' ')).toThrow('empty');
});
