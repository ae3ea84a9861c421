import { KnotworkError, toSource, type Finding, type Warning } from '@knotwork/core';
import {
  decodeGx,
  decodeJob,
  decodePrintFile,
  dumpRecords,
  gxFileFromJson,
  gxFileToJson,
  gxToDrawing,
} from '@knotwork/gx-stream';
import type { GxFileFormat, GxRectangle, PageFormat, PrintJob } from '@knotwork/gx-stream';
import { locateForks } from '@knotwork/resource-fork';
import type { Detected, Inspector } from '../../adapter.js';
import type { ReadOptions, StructureNode } from '../../model.js';
import { attempt, distinct, locateStreams, type Located } from './streams.js';

/** The raw resource fork of a document and the job in it. Drawing needs neither. */
function readJob(
  { format }: Detected,
  options: ReadOptions,
): { fork?: Uint8Array; job?: PrintJob; warnings: Warning[] } {
  const result = attempt(() => {
    const wrapped = format === 'pdd' ? options.resourceFork?.() : undefined;
    const range = wrapped && locateForks(toSource(wrapped)).resourceFork;
    if (!range?.length) return {};
    const fork = wrapped!.subarray(range.offset, range.offset + range.length);
    return { fork, job: decodeJob(fork) };
  });
  if (!(result instanceof KnotworkError)) return { ...result, warnings: [] };
  return {
    warnings: [
      { code: 'gx-damaged-job', message: `the resource fork is left out: ${result.message}` },
    ],
  };
}

function describeFormat({ paperName, page, paper }: PageFormat): StructureNode {
  const sides = ({ left, top, right, bottom }: GxRectangle): string =>
    [left, top, right, bottom].map((side) => Number(side.toFixed(3))).join(', ');
  const children = [
    { label: 'page rectangle', value: sides(page) },
    { label: 'paper rectangle', value: sides(paper) },
  ];
  return { label: 'Format', value: JSON.stringify(paperName), children };
}

function describeStream({ stream, offset }: Located, label: string): StructureNode {
  return {
    label,
    value: `${stream.length} bytes`,
    offset,
    children: dumpRecords(stream, { base: offset }),
  };
}

function describeDocument(bytes: Uint8Array): StructureNode[] {
  const { file, pages } = decodePrintFile(bytes);
  const formats = new Map(file.pages.map(({ stream, format }) => [stream, format]));
  const offset = new DataView(bytes.buffer, bytes.byteOffset).getUint32(4);
  return [
    { label: 'Version', value: `${file.version}`, offset: 0, bytes: bytes.subarray(0, 4) },
    { label: 'Directory offset', value: `${offset}`, offset: 4, bytes: bytes.subarray(4, 8) },
    ...pages.flatMap((page, i) => {
      const format = formats.get(page.stream);
      return [...(format ? [describeFormat(format)] : []), describeStream(page, `Page ${i + 1}`)];
    }),
    {
      label: 'Page directory',
      value: `pages: ${pages.length}`,
      offset,
      bytes: bytes.subarray(offset),
    },
  ];
}

export const describe: Inspector['describe'] = (file, options) => {
  const { source, format } = file;
  if (format === 'gx') return dumpRecords(source.read(0, source.size));
  const located = locateStreams(file);
  const { job, warnings } = readJob(file, options);
  const fields = Object.entries(job ?? {}).map(([label, value]) => ({
    label,
    value: JSON.stringify(value),
  }));
  return [
    ...(format === 'pdd'
      ? describeDocument(source.read(0, source.size))
      : located.streams.map((stream) => describeStream(stream, 'qdgx stream'))),
    ...(job ? [{ label: 'Job', children: fields }] : []),
    ...[...located.warnings, ...warnings].map(({ message }) => ({
      label: 'Warning',
      value: message,
    })),
  ];
};

export const toContent: Inspector['toContent'] = (file, options) => {
  const forks = {
    bytes: file.source.read(0, file.source.size),
    resourceFork: readJob(file, options).fork,
  };
  return gxFileToJson(forks, file.format as GxFileFormat);
};

export const build: Inspector['build'] = (content, format) => ({
  ...gxFileFromJson(content, format as GxFileFormat),
  warnings: [],
});

/** Damage that reading can step over is still a fault in the file. */
function toFinding(warning: Warning): Finding {
  const damage = warning.code === 'gx-damaged-page' || warning.code === 'gx-damaged-record';
  return { ...warning, severity: damage ? 'error' : 'warning' };
}

export const validate: Inspector['validate'] = (file, options) => {
  const { limits } = options;
  const { streams, warnings } = locateStreams(file);
  const findings = streams.flatMap(({ stream, offset: base, paper }): Finding[] => {
    const result = attempt(() => {
      const decoded = decodeGx(stream, { base, limits });
      // Drawing finds what decoding cannot, such as endless dashes. Its losses are not the file's faults.
      gxToDrawing(decoded.shapes, { viewBox: paper, limits });
      return decoded.warnings.map(toFinding);
    });
    if (!(result instanceof KnotworkError)) return result;
    return [
      { severity: 'error', code: result.code, message: result.message, offset: result.offset },
    ];
  });
  return distinct([
    ...[...warnings, ...readJob(file, options).warnings].map(toFinding),
    ...findings,
  ]);
};
