// Compiles the SIMD loops and bundles the worker into string constants under src/generated.
// Strings need no asset handling, so the package works under any bundler without configuration.
import { Buffer } from 'node:buffer';
import { mkdirSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { build } from 'esbuild';

// The compiler is itself a large WebAssembly module, and optimizing that costs more than it saves in so short a run.
setFlagsFromString('--no-wasm-dynamic-tiering');
setFlagsFromString('--no-wasm-tier-up');
const { default: asc } = await import('assemblyscript/asc');

async function compile(features, entry = 'assembly/index.ts') {
  let binary;
  const common =
    '-O3 --runtime stub --noAssert --importMemory --noExportMemory --initialMemory 1 --maximumMemory 65536';
  const { error, stderr } = await asc.main(
    [entry, '--outFile', 'loops.wasm', ...common.split(' '), '--sharedMemory', '--enable', features],
    { writeFile: (_name, contents) => void (binary = contents) },
  );
  if (error) throw new Error(stderr.toString());
  return Buffer.from(binary).toString('base64');
}

function write(name, constants) {
  const lines = Object.entries(constants).map(
    ([key, text]) => `export const ${key}: string = ${JSON.stringify(text)};\n`,
  );
  writeFileSync(`src/generated/${name}.ts`, lines.join(''));
}

mkdirSync('src/generated', { recursive: true });

write('loops', {
  FUSED_LOOPS: await compile('simd,threads,relaxed-simd'),
  PLAIN_LOOPS: await compile('simd,threads'),
});

write('linear-loops', { LINEAR_LOOPS: await compile('simd,threads', 'assembly/linear/index.ts') });

const worker = await build({
  entryPoints: ['src/solver/worker-main.ts'],
  bundle: true,
  // The package holds it three times, and every worker parses it.
  minify: true,
  target: 'es2022',
  write: false,
});
write('worker', { WORKER_SOURCE: worker.outputFiles[0].text });
