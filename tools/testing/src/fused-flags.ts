/** Node's flags that give WebAssembly fused multiply-add. Versions after 20 have it by default. */
export const FUSED_FLAGS: string[] = process.versions.node.startsWith('20.')
  ? ['--experimental-wasm-relaxed-simd']
  : [];
