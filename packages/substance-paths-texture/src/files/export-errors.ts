import { KnotworkError } from '@knotwork/core';

/** The samples are not 32-bit floats. `found` says what they are. */
export function wrongDepth(found: string, container: 'EXR' | 'TIFF'): KnotworkError {
  const saving =
    container === 'EXR'
      ? 'save the EXR as float instead of half (sbsrender: --exr-format-use-float)'
      : 'export the TIFF with 32 bits per channel';
  return new KnotworkError(
    'unsupported',
    `the image is ${found}, and a Paths texture must be exported as 32-bit float`,
    { hint: `In Designer, set Output Format to HDR High Precision (32F), and ${saving}.` },
  );
}

export function wrongChannels(found: string): KnotworkError {
  return new KnotworkError(
    'unsupported',
    `the image has ${found}, and a Paths texture must be exported as RGBA, with its alpha`,
    { hint: 'In Designer, connect the Paths output straight to a colour Output node.' },
  );
}

/** `choices` lists the compressions that would do. */
export function wrongCompression(name: string, lossy: boolean, choices: string): KnotworkError {
  const fault = lossy ? 'is lossy, which ruins a Paths texture' : 'is not supported';
  return new KnotworkError('unsupported', `${name} compression ${fault}; use ${choices}`, {
    hint: 'Change the compression in the export settings, and export the texture again.',
  });
}
