import { hex } from '@knotwork/test-helpers';

function record(operation: number, body: string): string {
  const size = hex(body).length;
  const digits = (value: number, count: number): string => value.toString(16).padStart(count, '0');
  const head =
    size < 64 ? digits(operation + size, 2) : `${digits(operation, 2)} 00 ${digits(size, 4)}`;
  return `${head} ${body}`;
}

/** A new-object record. The body, from the data type byte on, is literal; only the size is counted. */
export const add = (body: string): string => record(0x00, body);

/** A set-data record. */
export const set = (body: string): string => record(0x40, body);

export const [STYLE, INK, TRANSFORM] = ['01 28', '01 29', '01 2a'];

export const stream = (...records: string[]): Uint8Array => hex('03 80 01 00', ...records, '01 3f');
