import { pathToFileURL } from 'node:url';
import type { DeepPartial, ReadOptions, WriteOptions } from 'truecopy/msgpack';
import { loadFile, saveFile } from 'truecopy/node';
import { exactly } from './exactly.js';

class Pane {
  width = 800;
}

interface Settings {
  starts: number;
  pane: Pane;
}

declare const settings: Settings;

exactly<Promise<void>>()(saveFile('settings.tcpy', settings));
await saveFile(new URL('settings.tcpy', import.meta.url), settings, {
  types: [Pane],
  version: 2,
  compress: true,
  omit: ['starts'],
  onUncopyable: 'omit',
  limits: { maxBytes: 1e6, maxObjects: 1e4 },
});

exactly<Promise<unknown>>()(loadFile('settings.tcpy'));
exactly<Promise<Settings>>()(loadFile('settings.tcpy', { version: 2, migrate: () => settings }));
exactly<Settings>()(
  await loadFile<Settings>(pathToFileURL('settings.tcpy'), {
    types: { Pane },
    onUnknownType: 'keep',
    version: 2,
    migrate: (stored, from) => ({ starts: from, pane: stored.window }),
    defaults: { pane: { width: 640 } },
    limits: { maxBytes: 1e6, maxObjects: 1e4 },
  }),
);
// @ts-expect-error The defaults are checked against the value.
await loadFile<Settings>('settings.tcpy', { defaults: { starts: 'none' } });

export const loadOr = <T>(path: string | URL, defaults: DeepPartial<T>): Promise<T> => loadFile<T>(path, { defaults });

export async function editFile<T>(
  path: Parameters<typeof loadFile>[0],
  edit: (value: T) => void,
  options?: ReadOptions<T> & WriteOptions,
): Promise<T> {
  const value = await loadFile(path, options);
  edit(value);
  await saveFile(path, value, options);
  return value;
}
