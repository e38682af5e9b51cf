/** A mistake on the command line. The app exits with code 2. Its message names the cause and the cure. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** A library marks a mistake in its settings with this code, since it does not know of `UsageError`. */
export function isUsageMistake(error: unknown): boolean {
  return error instanceof UsageError || (error as NodeJS.ErrnoException | null)?.code === 'ERR_USAGE';
}

const systemErrors: Record<string, [cause: string, cure: string]> = {
  ENOENT: ['No such file or folder', 'Check the path; it is relative to the working directory.'],
  EACCES: ['Permission denied', 'Change the permissions or choose another path.'],
  EPERM: ['Permission denied', 'Change the permissions, or close the program that holds it.'],
  EROFS: ['The disk is read-only', 'Choose another path.'],
  EISDIR: ['A folder stands where a file is needed', 'Give the path of a file.'],
  ENOTDIR: ['A file stands where a folder is needed', 'Check the path.'],
  ENOSPC: ['The disk is full', 'Free some space and run again.'],
  EDQUOT: ['The disk quota is used up', 'Free some space and run again.'],
  EFBIG: ['The file would pass the size limit', 'Raise the limit or choose another disk.'],
};

/** Any thrown value as one line. Node's file errors are put in plain words, with a cure. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return oneLine(String(error));
  const { code = '', path } = error as NodeJS.ErrnoException;
  const known = systemErrors[code];
  if (!known || !error.message.startsWith(code)) return oneLine(error.message || error.name);
  return oneLine(`${known[0]}${path ? `: ${path}` : ''}. ${known[1]}`);
}

/** Messages quote files and replies, so their control characters must not reach the terminal. */
export function oneLine(text: string): string {
  return text
    .trim()
    .replace(/\s*\n\s*/g, ' ')
    .replace(/\p{Cc}/gu, ' ');
}
