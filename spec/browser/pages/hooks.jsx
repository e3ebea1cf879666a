// The same editor and the same form in React and in Vue, over state with a class, a Date and a Set.
import { memo, StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { createApp, ref } from 'vue';
import * as react from 'truecopy/react';
import * as vue from 'truecopy/vue';

class Task {
  due = new Date(0);
  labels = new Set();
  constructor(id, title) {
    Object.assign(this, { id, title });
  }
  postpone() {
    this.due.setUTCDate(this.due.getUTCDate() + 1);
    this.labels.add('late');
  }
  get status() {
    return `day ${this.due.getUTCDate()} ${[...this.labels]}`.trim();
  }
}

const firstTasks = () => [new Task(1, 'write'), new Task(2, 'test')];
const fromServer = () => [new Task(0, 'plan'), ...firstTasks()];
const titlesOf = (tasks) => tasks.map(({ title }) => title).join();

window.rendered = [];
const Row = memo(({ task, index, update }) => {
  window.rendered.push(task.id);
  const rename = (title) => update((tasks) => (tasks[index].title = title));
  return <input value={task.title} onChange={(event) => rename(event.target.value)} />;
});
const rowsOf = (tasks, update) => tasks.map((task, index) => <Row key={task.id} {...{ task, index, update }} />);

function Editor() {
  const { state, update, undo, canUndo } = react.useHistory(firstTasks);
  return (
    <section id="react-editor">
      {rowsOf(state, update)}
      <output>{state[0].status}</output>
      <button onClick={() => update(([task]) => task.postpone())}>Postpone</button>
      <button onClick={undo} disabled={!canUndo}>
        Undo
      </button>
    </section>
  );
}

function Form() {
  const [saved, setSaved] = useState(firstTasks);
  const { value, update, isDirty, commit } = react.useDraft(saved, { key: 'id' });
  return (
    <section id="react-form">
      {rowsOf(value, update)}
      <output>{titlesOf(saved)}</output>
      <button onClick={() => setSaved(fromServer())}>Fetch</button>
      <button onClick={() => setSaved(commit())} disabled={!isDirty()}>
        Save
      </button>
    </section>
  );
}

const newElement = () => document.body.appendChild(document.createElement('div'));

createRoot(newElement()).render(
  <StrictMode>
    <Editor />
    <Form />
  </StrictMode>,
);

createApp({
  setup() {
    const saved = ref(firstTasks());
    const { state, undo, canUndo } = vue.useHistory(firstTasks());
    const { value, isDirty, commit } = vue.useDraft(saved, { key: 'id' });
    return { state, undo, canUndo, saved, value, isDirty, commit, fromServer, titlesOf };
  },
  template: `
    <section id="vue-editor">
      <input v-for="task in state" :key="task.id" v-model="task.title" />
      <output>{{ state[0].status }}</output>
      <button @click="state[0].postpone()">Postpone</button>
      <button @click="undo" :disabled="!canUndo">Undo</button>
    </section>
    <section id="vue-form">
      <input v-for="task in value" :key="task.id" v-model="task.title" />
      <output>{{ titlesOf(saved) }}</output>
      <button @click="saved = fromServer()">Fetch</button>
      <button @click="commit" :disabled="!isDirty">Save</button>
    </section>`,
}).mount(newElement());
