/** A candle file cannot be read or written. The message gives the file, the line, the cause and the cure. */
export class CandleFileError extends Error {
  override readonly name = 'CandleFileError';
  readonly path: string;
  /** The line at fault, counted from 1, when there is one. */
  readonly line: number | undefined;
  /** The system's code, such as `ENOENT`, when the file system refused. */
  readonly code: string | undefined;

  constructor(path: string, problem: string, { line, cause }: { line?: number; cause?: unknown } = {}) {
    super(`${path}${line === undefined ? '' : `, line ${line}`}: ${problem}`, cause ? { cause } : {});
    this.path = path;
    this.line = line;
    this.code = (cause as { code?: string } | undefined)?.code;
  }
}

const SYSTEM_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  ENOTDIR: 'part of the path is a file, not a folder. Check the path.',
  EISDIR: 'this is a folder. Name a CSV file.',
  EACCES: 'permission denied. Check the rights on the file and its folder.',
  EPERM: 'permission denied. Check the rights on the file, and close any program that has it open.',
  EBUSY: 'another program has the file open. Close it there.',
  ENOSPC: 'the disk is full. Free some space; the file is unchanged.',
};

/** Words a refusal of the file system for the user. Any other error is passed through. */
export function explainSystemError(path: string, error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  return new CandleFileError(path, SYSTEM_PROBLEMS[String(error.code)] ?? error.message, { cause: error });
}

/** A piece of the user's file, made short and safe to show in a terminal. */
export function quote(text: string): string {
  const printable = text.slice(0, 80).replace(/\p{C}/gu, ' ');
  return `"${printable}${text.length > 80 ? '…' : ''}"`;
}
