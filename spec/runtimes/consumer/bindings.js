// Uses the hooks of both frameworks, loaded as the argument says: `node bindings.js require`.
import { createRequire } from 'node:module';

const load = process.argv[2] === 'import' ? (name) => import(name) : createRequire(import.meta.url);
const [react, server, forReact, vue, forVue] = await Promise.all(
  ['react', 'react-dom/server', 'truecopy/react', 'vue', 'truecopy/vue'].map((name) => load(name)),
);

const source = { volume: 5 };
const Form = () => `${forReact.useHistory({ count: 1 }).state.count} ${forReact.useDraft(source).value.volume}`;
console.log(server.renderToString(react.createElement(Form)));

vue.effectScope().run(() => {
  const state = vue.reactive({ count: 1 });
  const { undo } = forVue.useHistory(state);
  state.count = 2;
  undo();
  console.log(state.count, forVue.useDraft(state).isDirty.value);
});
