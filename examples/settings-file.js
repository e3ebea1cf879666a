// node examples/settings-file.js 1|2 FILE: starts version 1 or 2 of a program that keeps its settings in FILE.
import { TruecopyError, typeSpec } from 'truecopy';
import { loadFile, saveFile } from 'truecopy/node';

async function version1(file) {
  class Pane {
    size = '800x600';
  }

  const options = { types: [Pane], version: 1 };
  const settings = await loadFile(file, { ...options, defaults: { starts: 0, dark: false, pane: new Pane() } });
  settings.starts++;
  // The user changes two things.
  settings.dark = true;
  settings.pane.size = '1280x720';
  await saveFile(file, settings, options);
  return settings;
}

// Pane is now Panel and holds numbers, `dark` has become `theme`, and `fontSize` is new.
async function version2(file) {
  class Panel {
    width = 800;
    height = 600;

    static [typeSpec] = {
      aliases: ['Pane'],
      version: 1,
      migrate({ size }) {
        const [width, height] = size.split('x').map(Number);
        return { width, height };
      },
    };
  }

  const options = { types: [Panel], version: 2 };
  const settings = await loadFile(file, {
    ...options,
    migrate: ({ dark, ...rest }) => ({ ...rest, theme: dark ? 'dark' : 'light' }),
    defaults: { starts: 0, pane: new Panel(), theme: 'light', fontSize: 14 },
  });
  settings.starts++;
  await saveFile(file, settings, options);
  return settings;
}

const [version, file] = process.argv.slice(2);
const start = { 1: version1, 2: version2 }[version];
if (!start || !file) {
  console.error('Usage: node examples/settings-file.js 1|2 FILE');
  process.exit(1);
}

try {
  console.log(await start(file));
} catch (error) {
  if (!(error instanceof TruecopyError)) throw error;
  // Going on with the defaults would overwrite a file that is newer, or that can still be rescued.
  console.error(`${error.code}: ${error.message}`);
  process.exitCode = 1;
}
