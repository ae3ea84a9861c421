import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { addConvert } from './commands/convert.js';
import { addCutout } from './commands/cutout.js';
import { addEdit } from './commands/edit.js';
import { addEmbed } from './commands/embed.js';
import { addList } from './commands/list.js';
import { addStructureCommands } from './commands/structure.js';
import { addValidate } from './commands/validate.js';
import { writeStandard } from './terminal/streams.js';

/** The whole command line. Each command loads the code that does its work only when it runs. */
export function createProgram(): Command {
  const program = new Command('knotwork')
    .description(
      'Get vector paths out of Photoshop, QuickDraw GX and Substance files, and put them back.',
    )
    .version(manifest.version)
    .configureOutput({
      writeOut: (text) => writeStandard(1, text),
      writeErr: (text) => writeStandard(2, text),
    })
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  for (const add of [
    addList,
    addConvert,
    addCutout,
    addEmbed,
    addEdit,
    addStructureCommands,
    addValidate,
  ]) {
    add(program);
  }
  return program;
}
