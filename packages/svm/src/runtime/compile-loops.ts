import { FUSED_LOOPS, PLAIN_LOOPS } from '../generated/loops.js';

/** A module that imports shared memory accepts no other kind. The two kinds differ in one byte of that import. */
const MEMORY_IMPORT = 'memory\x02';
const [PRIVATE_MEMORY, SHARED_MEMORY] = [1, 3];

/** By their code: the modules for private and for shared memory. */
const modules = new Map<string, WebAssembly.Module[]>();

let fastestLoops = FUSED_LOOPS;

function compile(base64: string, shared: boolean): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  bytes[text.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length] = shared ? SHARED_MEMORY : PRIVATE_MEMORY;
  return new WebAssembly.Module(bytes);
}

/** Compiles each module once. A bundle holds only the code of the methods that it uses. */
export function compiledModule(base64: string, shared: boolean): WebAssembly.Module {
  const kinds = modules.get(base64) ?? [];
  modules.set(base64, kinds);
  return (kinds[Number(shared)] ??= compile(base64, shared));
}

/** The loops of assembly/, with fused multiply-add where the runtime has it. */
export function compiledLoops(shared: boolean): WebAssembly.Module {
  try {
    return compiledModule(fastestLoops, shared);
  } catch {
    return compiledModule((fastestLoops = PLAIN_LOOPS), shared);
  }
}
