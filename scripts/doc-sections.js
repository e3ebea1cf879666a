// A generated part of a page stands between <!-- NAME --> and <!-- /NAME -->.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

export function table(head, rows) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The page as it would be with `text` in the section. */
export async function withSection(path, name, text) {
  const page = readFileSync(path, 'utf8');
  const section = new RegExp(`(?<=<!-- ${name} -->)[^]*(?=<!-- /${name} -->)`);
  if (!section.test(page)) throw new Error(`${path} has no section "${name}".`);
  return format(
    page.replace(section, () => `\n\n${text}\n\n`),
    { ...(await resolveConfig(path)), filepath: path },
  );
}

export async function rewriteSection(path, name, text) {
  writeFileSync(path, await withSection(path, name, text));
}
