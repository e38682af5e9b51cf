import { chunksOf, lineTooLong, MAX_LINE_LENGTH, type Source } from '../source.js';
import { countUnfinished } from './split-cells.js';

/** The file's lines, a batch at a time, whichever way they end. */
export async function* linesOf(source: Source, encoding: string): AsyncGenerator<string[]> {
  const decoder = new TextDecoder(encoding);
  let [rest, count] = ['', 0];
  for await (const chunk of chunksOf(source)) {
    const text = rest + decoder.decode(chunk, { stream: true });
    // A carriage return at the very end may be the first half of a line ending.
    const held = text.endsWith('\r\r') ? 2 : text.endsWith('\r') ? 1 : 0;
    const lines = splitLines(text.slice(0, text.length - held));
    const partial = lines.pop();
    rest = [...lines.splice(lines.length - countUnfinished(lines)), partial].join('\n') + '\r'.repeat(held);
    count += lines.length;
    if (rest.length > MAX_LINE_LENGTH) throw lineTooLong(source.path, count + 1);
    yield lines;
  }
  yield splitLines(rest + decoder.decode());
}

/** Python on Windows writes two carriage returns when a file is opened the wrong way. */
export function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(/\r{0,2}\n|\r/) : text.split('\n');
}
