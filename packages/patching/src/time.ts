/** `2025-03-04 10:15`, the spelling that `parseWindow` reads. */
export function showTime(time: number): string {
  return new Date(time).toISOString().slice(0, 16).replace('T', ' ');
}
