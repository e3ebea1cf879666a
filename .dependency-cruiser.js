// Which files of lib/ may import which. Imports of types count too. docs/architecture.md gives the reasons.
const LAYERS = [
  'support',
  'strategies',
  'interop',
  'graph',
  'copy',
  'audit',
  'equal',
  'checksum',
  'measure',
  'rows',
  'diff',
  'merge',
  'records',
  'produce',
  'structural',
  'settings',
  'history',
  'storage',
  'lite',
  'bindings',
];

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-circles', {}, { circular: true }),
    ...LAYERS.slice(0, -1).map((layer, index) =>
      forbid(
        'imports-point-down',
        { path: `^lib/${layer}/` },
        { path: `^lib/(${LAYERS.slice(index + 1).join('|')})/` },
      ),
    ),
    forbid(
      'interop-is-reached-through-graph',
      // The checksum form and the stored format each name one kind of a library's objects.
      { pathNot: ['^lib/(interop|graph|audit)/', '^lib/checksum/library-forms', '^lib/storage/read/builders'] },
      // The quick paths ask every object for these marks, and must be able to inline that.
      { path: '^lib/interop/', pathNot: '^lib/interop/marks' },
    ),
    forbid(
      'only-presets-plug-in-remote-changes',
      { pathNot: ['^lib/history/(remote/|create|import)', '^lib/bindings/react/use-history\\.ts'] },
      { path: '^lib/history/remote/' },
    ),
    forbid('stores-stand-apart', { path: '^lib/history/immutable/' }, { path: '^lib/history/in-place/' }),
    forbid('stores-stand-apart', { path: '^lib/history/in-place/' }, { path: '^lib/history/immutable/' }),
  ],
  options: { tsPreCompilationDeps: true, includeOnly: '^lib/' },
};
