import { isUtf8 } from 'node:buffer';
import { decodeUnicodeFile, KnotworkError } from '@knotwork/core';
import { printParseErrorCode, visit } from 'jsonc-parser';

/** V8 often leaves the place out of its syntax errors, so a second parser finds it. */
function firstMistake(text: string): string | undefined {
  let mistake: string | undefined;
  try {
    visit(
      text,
      {
        onError(code, _offset, _length, line, column) {
          const what = printParseErrorCode(code)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase();
          mistake ??= `${what} at line ${line + 1}, column ${column + 1}`;
        },
      },
      { disallowComments: true },
    );
  } catch {
    return 'it is nested too deeply';
  }
  return mistake;
}

/** Parses JSON saved as UTF-8 or UTF-16, with or without a byte-order mark. */
export function parseJson(bytes: Uint8Array): unknown {
  const text = decodeUnicodeFile(bytes);
  if (text.trim() === '') throw new KnotworkError('empty-file', 'the file is empty');
  const undecoded = text.indexOf('\ufffd');
  const utf16 = bytes.subarray(0, 4).includes(0);
  if (undecoded >= 0 && !utf16 && !isUtf8(bytes)) {
    const line = text.slice(0, undecoded).split('\n').length;
    throw new KnotworkError('invalid-json', `line ${line} is not UTF-8 text`, {
      hint: 'Give the output of "knotwork inspect --json", saved as UTF-8.',
    });
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const mistake = firstMistake(text) ?? (error as Error).message;
    throw new KnotworkError('invalid-json', `this is not valid JSON: ${mistake}`);
  }
}
