/** One method on one problem, beside its peer. */
export interface KernelCase {
  /** As `--cases` names it. */
  name: string;
  /** `quick` asks for a smaller problem. */
  run(quick: boolean): Promise<Comparison>;
}

export interface Comparison {
  /** The method and the size of the problem. */
  title: string;
  peer: 'dlib' | 'LIBSVM';
  /** What `quality` shows. */
  measure: string;
  ours: Outcome;
  theirs: Outcome;
}

export interface Outcome {
  seconds: number;
  quality: string;
}
