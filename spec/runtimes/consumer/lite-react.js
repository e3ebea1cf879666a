// Renders with the lite hook, loaded as the argument says: `node lite-react.js require`.
import { createRequire } from 'node:module';

const load = process.argv[2] === 'import' ? (name) => import(name) : createRequire(import.meta.url);
const [react, server, { useHistory }] = await Promise.all(
  ['react', 'react-dom/server', 'truecopy/lite/react'].map((name) => load(name)),
);

console.log(server.renderToString(react.createElement(() => useHistory({ title: 'first' }).state.title)));
