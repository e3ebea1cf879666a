import { resolve } from 'node:path';
import ts from 'typescript';
import { runNode } from '../fixtures/child.js';

test('the programs in this folder compile under strict TypeScript, with few instantiations', () => {
  const report = runNode(['node_modules/typescript/bin/tsc', '--project', 'spec/types', '--extendedDiagnostics']);
  expect(Number(/Instantiations: +(\d+)/.exec(report)[1])).toBeLessThan(80_000);
});

/** What an editor offers at the `|` in the code. */
function suggestions(code) {
  const file = resolve('spec/types/suggestions.ts');
  const text = code.replace('|', '');
  const read = (name) => (name === file ? text : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  return service.getCompletionsAtPosition(file, code.indexOf('|'), {}).entries.map(({ name }) => name);
}

test.each(['draft(user).isDirty', 'draft(user).reset', 'snapshot(user).restore'])(
  'an editor suggests the places for %s',
  (call) => {
    const code = `import { draft, snapshot } from 'truecopy';
      declare const user: { name: string; address?: { city: string }; tags: string[]; since: Date; greet(): void };
      ${call}('|');`;
    expect(suggestions(code).sort()).toEqual(['address', 'address.city', 'name', 'since', 'tags']);
  },
);
