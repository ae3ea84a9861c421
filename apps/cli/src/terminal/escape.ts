/* eslint-disable no-control-regex -- matching control characters is the point of this file */
const CONTROLS = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const CONTROLS_LEFT_IN_JSON = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function spell(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells out characters that would move the cursor, recolour or reorder a terminal's text. */
export function printable(text: string): string {
  return text.replace(CONTROLS, spell);
}

/** JSON and a newline, safe to show on a terminal. */
export function jsonLine(value: unknown, indent?: number): string {
  return `${JSON.stringify(value, null, indent).replace(CONTROLS_LEFT_IN_JSON, spell)}\n`;
}

/** "1 file", "2 files". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
