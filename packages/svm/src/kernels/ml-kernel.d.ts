// ml-kernel ships no types.
declare module 'ml-kernel' {
  export class Kernel {
    constructor(type: string, options?: Record<string, number>);
    readonly kernelType: unknown;
    readonly kernelFunction?: { compute(a: number[], b: number[]): number };
  }
}
