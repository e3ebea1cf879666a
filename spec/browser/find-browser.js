import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The executable that an environment variable names, or else the first of `names` on PATH. */
export function findBrowser(names, variable) {
  const candidates = names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)));
  const executable = process.env[variable] || candidates.find(existsSync);
  if (!executable) throw new Error(`Found no ${names[0]} on PATH. Install it, or set ${variable} to its executable.`);
  return executable;
}
