// Compiles the SIMD loops and bundles the worker into string constants under src/generated.
// Strings need no asset handling, so the package works under any bundler without configuration.
import { Buffer } from 'node:buffer';
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { build } from 'esbuild';

async function compile(...flags) {
  let binary;
  const common =
    '-O3 --runtime stub --noAssert --importMemory --noExportMemory --initialMemory 1 --maximumMemory 65536';
  const { error, stderr } = await asc.main(
    ['assembly/index.ts', '--outFile', 'loops.wasm', ...common.split(' '), ...flags],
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

// A module that imports shared memory accepts no other kind, so there is one of each.
write('loops', {
  SHARED_MEMORY_LOOPS: await compile('--enable', 'simd,threads', '--sharedMemory'),
  PRIVATE_MEMORY_LOOPS: await compile('--enable', 'simd'),
});

const worker = await build({
  entryPoints: ['src/runtime/worker-main.ts'],
  bundle: true,
  minifyWhitespace: true,
  target: 'es2022',
  write: false,
});
write('worker', { WORKER_SOURCE: worker.outputFiles[0].text });
