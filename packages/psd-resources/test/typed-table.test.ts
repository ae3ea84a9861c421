import { resourceKinds } from '@knotwork/psd-resources';
import { expect, it } from 'vitest';

const INTRODUCTION = `# Table of image resources

<!-- Generated from the declarations by packages/psd-resources/test/typed-table.test.ts. Run it with -u to update. -->

A **typed** resource has a value that can be read, edited and written. One marked **bytes** is handed over as it is stored, either for the libraries made for it (IPTC, ICC, EXIF) or because its layout is not published. IDs that are not listed keep their bytes too. [Image resources](image-resources.md) describes the JSON form and what is unverified.

Among plug-in resources, \`mani\`, \`mfri\`, \`mset\` and vanishing point (\`tnaF\`, \`FaNt\`) are typed.
`;

/** Aligned as Prettier aligns it. */
function table(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`;
  return [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('');
}

it('keeps the table in the docs up to date', async () => {
  const rows = resourceKinds().map(({ signature, id, lastId, title, typed }) => [
    signature,
    id === lastId ? `${id}` : `${id} to ${lastId}`,
    title,
    typed ? 'typed' : 'bytes',
  ]);
  await expect(
    `${INTRODUCTION}\n${table([['Signature', 'ID', 'Resource', 'Support'], ...rows])}`,
  ).toMatchFileSnapshot('../../../docs/formats/image-resource-table.md');
});
