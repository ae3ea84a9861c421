import type { Warning } from '@knotwork/core';
import type { Failure } from '../failure.js';
import { printable } from './escape.js';
import { writeStandard } from './streams.js';

/** One line on standard error. */
export function printLine(text: string): void {
  writeStandard(2, `${printable(text)}\n`);
}

/** The file, the cause and what to do, in one line. */
export function printFailure(file: string | undefined, { message, hint }: Failure): void {
  printLine(
    `knotwork: ${file === undefined ? '' : `${file}: `}${message}${hint ? `. ${hint}` : ''}`,
  );
}

export function printWarnings(file: string, warnings: readonly Warning[]): void {
  for (const { message, code } of warnings)
    printLine(`knotwork: ${file}: warning: ${message} [${code}]`);
}
