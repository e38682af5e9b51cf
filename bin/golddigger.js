#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';

const APPS = {
  patcher: 'download candles, and keep their files current',
  tuner: "search for the direction model's best settings (optional)",
  trainer: 'train and backtest a forecaster on a candle file',
  predictor: 'forecast each candle as it closes',
};

const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

const HELP = `Usage: golddigger <app> [options]

${manifest.description}

Apps:
${Object.entries(APPS)
  .map(([name, job]) => `  ${name.padEnd(15)}${job}`)
  .join('\n')}

Options:
  -V, --version  print the version
  -h, --help     print this help

Each app lists its own options and examples, as in: golddigger trainer --help`;

/**
 * Node 20 hides fused multiply-add behind a flag, which later versions have on. It saves a fifth of a fit. It is set
 * only where it has been tested, and is never lowered again: V8 compiles lazily, and would abort the process.
 */
function allowFusedMultiplyAdd() {
  const tested = process.arch === 'x64' && ['linux', 'win32'].includes(process.platform);
  if (tested && process.versions.v8.startsWith('11.3.'))
    setFlagsFromString('--experimental-wasm-relaxed-simd');
}

async function runApp(name, args) {
  allowFusedMultiplyAdd();
  // Only a checkout has this script. An installed package is already built.
  const builder = new URL('../tools/builder/build-if-needed.js', import.meta.url);
  if (existsSync(builder)) await import(builder);
  const { run } = await import(`../dist/${name}.js`);
  return run(args);
}

function print(text) {
  console.log(text);
  return 0;
}

function refuse(text) {
  console.error(text);
  return 2;
}

function main([first, ...rest]) {
  if (first === undefined) return refuse(HELP);
  if (Object.hasOwn(APPS, first)) return runApp(first, rest);
  if (first === 'help' && rest.length > 0) return main([rest[0], '--help']);
  if (['-h', '--help', 'help'].includes(first)) return print(HELP);
  if (['-V', '--version'].includes(first)) return print(manifest.version);
  // A misplaced `--flag=value` may hold an API key.
  const mistake = first.startsWith('-') ? 'The app comes first' : `There is no app ${JSON.stringify(first)}`;
  return refuse(`error: ${mistake}. Choose from ${Object.keys(APPS).join(', ')} (see golddigger --help)`);
}

process.exitCode = await main(process.argv.slice(2));
