import type { ByteReader, ByteWriter } from '@knotwork/core';
import type { FinderInfo } from './model.js';

const UNSET = '\0\0\0\0';

export function readFinderCodes(reader: ByteReader): FinderInfo {
  const [fileType, creator] = [reader.fourCC(), reader.fourCC()].map((code) =>
    code === UNSET ? undefined : code,
  );
  return { fileType, creator };
}

export function writeFinderCodes(writer: ByteWriter, info: FinderInfo): ByteWriter {
  return writer.fourCC(info.fileType ?? UNSET).fourCC(info.creator ?? UNSET);
}
