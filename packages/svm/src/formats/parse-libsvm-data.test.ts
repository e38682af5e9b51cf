import { describe, expect, it } from 'vitest';
import { denseRows, parseLibsvmData } from '../index.js';
import { randomFrom } from '../sampling/random.js';

describe('parseLibsvmData', () => {
  it('reads targets, and rows whose indices count from 0', () => {
    expect(parseLibsvmData('+1 1:0.5 3:-2e3\n-1\n2.5 2:.25')).toEqual({
      rows: [
        { indices: [0, 2], values: [0.5, -2000] },
        { indices: [], values: [] },
        { indices: [1], values: [0.25] },
      ],
      targets: [1, -1, 2.5],
    });
  });

  it('skips a byte order mark, comments, blank lines and query ids, with any line ending', () => {
    const { rows, targets } = parseLibsvmData('\ufeff# made by hand\r\n\r\n3 qid:7\t2:1 # 9:9\r4  1:2 \n');
    expect([targets, denseRows(rows)]).toEqual([
      [3, 4],
      [
        [0, 1],
        [2, 0],
      ],
    ]);
  });

  it('gives rows the stated width, and reads indices from 0 when told', () => {
    expect(denseRows(parseLibsvmData('1 2:7', { columns: 3 }).rows)).toEqual([[0, 7, 0]]);
    expect(denseRows(parseLibsvmData('1 0:5 2:7', { zeroBased: true }).rows)).toEqual([[5, 0, 7]]);
  });

  it.each([
    ['1:2 3:4', /target must be one finite number/],
    ['1,2 3:4', /target must be one finite number/],
    ['1 0:1', /zeroBased/],
    ['1 2:1 2:1', /2 follows 2/],
    ['1 -2:1', /whole index/],
    ['1 2', /expected index:value/],
    ['1 2:', /"2:" must be a finite number/],
    ['1 2:0x10', /finite number/],
    ['1 2:1e999', /finite number/],
    ['1 2:1,5', /finite number/],
    ['1 4000000000:1', /limit of 50 million/],
  ])('names the line of %j', (line, cause) => {
    expect(() => parseLibsvmData(`1 1:1\n\n${line}`)).toThrow(/^Line 3: /);
    expect(() => parseLibsvmData(line)).toThrow(cause);
  });

  it('refuses an index past the stated columns, and what is not text', () => {
    expect(() => parseLibsvmData('1 4:1', { columns: 3 })).toThrow(/Line 1: .* past the 3 columns/);
    expect(() => parseLibsvmData(new Uint8Array(2) as never)).toThrow(/utf8/);
    expect(() => parseLibsvmData(Buffer.from('\ufeff1 1:1', 'utf16le').toString())).toThrow(/UTF-16/);
  });

  it('answers damaged text with a line number, or with rows that survive being written and read', () => {
    const random = randomFrom(1);
    const below = (count) => Math.floor(random() * count);
    const pieces = [...'0123456789:.-+e #\n\r\t,x\0', '', '', 'NaN', 'qid:', '9'.repeat(30)];
    let [read, refused] = [0, 0];
    for (let trial = 0; trial < 3000; trial++) {
      const letters = [...'1 1:0.5 7:-3e2 12:4\n-1 qid:2 3:1 40:.5\n0.25 2:8 # note\n'];
      for (let edits = 1 + below(3); edits > 0; edits--)
        letters[below(letters.length)] = pieces[below(pieces.length)];
      let data;
      try {
        data = parseLibsvmData(letters.join(''));
      } catch (error) {
        expect(error.message).toMatch(/^Line [1-6]: .{10,150}$/);
        refused++;
        continue;
      }
      const written = data.rows.map(({ indices, values }, row) =>
        [data.targets[row], ...indices.map((index, at) => `${index + 1}:${values[at]}`)].join(' '),
      );
      expect(JSON.stringify(parseLibsvmData(written.join('\n')))).toBe(JSON.stringify(data));
      read++;
    }
    expect(Math.min(read, refused)).toBeGreaterThan(300);
  });
});
