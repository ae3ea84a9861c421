import { describeFile, type StructureNode } from '@knotwork/convert';
import type { Outline } from '../model.js';
import { fileOf } from './files.js';

const SHOWN_BYTES = 32;

function hexOf(bytes: Uint8Array): string {
  const shown = [...bytes.subarray(0, SHOWN_BYTES)];
  const digits = shown.map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
  return bytes.length > SHOWN_BYTES ? `${digits} … (${bytes.length} bytes)` : digits;
}

function outlineOf({ bytes, children = [], ...line }: StructureNode): Outline {
  return { ...line, hex: bytes && hexOf(bytes), children: children.map(outlineOf) };
}

export async function structure(fileId: number): Promise<Outline[]> {
  const { input, options } = fileOf(fileId);
  return (await describeFile(input, options)).map(outlineOf);
}
