#!/usr/bin/env node
import { CommanderError } from 'commander';
import { toFailure, UsageError } from './failure.js';
import { createProgram } from './program.js';
import { printFailure, printLine } from './terminal/print.js';

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
    } else if (error instanceof UsageError) {
      printLine(`knotwork: ${error.message}`);
      process.exitCode = 2;
    } else {
      printFailure(undefined, toFailure(error));
      process.exitCode = 1;
    }
  });
