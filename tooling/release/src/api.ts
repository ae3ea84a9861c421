import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from '@knotwork/test-helpers';
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor';
import { libraries, type Package } from './workspace.js';

const REPORTS = join(REPOSITORY, 'api');

function report(
  { name, folder }: Package,
  entry: string,
  types: string,
  scratch: string,
  update: boolean,
): boolean {
  const projectFolder = join(REPOSITORY, folder);
  const silent = { logLevel: ExtractorLogLevel.None };
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
  };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(projectFolder, 'package.json'),
    configObject: {
      projectFolder,
      mainEntryPointFilePath: join(projectFolder, types),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: name.replace('@knotwork/', '') + entry.slice(1).replace('/', '-'),
        reportFolder: REPORTS,
        reportTempFolder: scratch,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: { default: silent },
        tsdocMessageReporting: { default: silent },
      },
    },
  });
  return Extractor.invoke(config, { localBuild: update, printApiReportDiff: !update }).succeeded;
}

/** Compares the declarations of each built entry with its report in `api/`, or rewrites the report. */
export function checkApi(scratch: string, update = false): void {
  mkdirSync(REPORTS, { recursive: true });
  const changed = libraries().filter((library) =>
    Object.entries(library.exports ?? {})
      .map(
        ([entry, target]) =>
          typeof target === 'string' ||
          report(library, entry, target.import.types, scratch, update),
      )
      .includes(false),
  );
  if (changed.length === 0) return;
  const names = changed.map(({ name }) => name).join(', ');
  throw new Error(
    `The public API of ${names} differs from api/. If no program can break by it, run "npm run api".`,
  );
}
