// One row for each row of the table in docs/libraries.md.
//
//   make     gives the first or the second of two different values, for 0 or 1
//   show     uses a value as a program would, and gives text
//   change   edits it in place. Without it the value must never be written into
//   touch    a read that may fill a cache
//   watch    subscribes, and hands each text that it hears to its second argument
//   unique   two that are made alike still differ
//   types    what loading needs, beside the classes that the value shows
import { CalendarDate } from '@internationalized/date';
import { Duration as JodaDuration, LocalDate } from '@js-joda/core';
import { computed as computedSignal, signal } from '@preact/signals-core';
import { Store as TanStackStore } from '@tanstack/store';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import BN from 'bn.js';
import { Decimal128, ObjectId } from 'bson';
import currency from 'currency.js';
import dayjs from 'dayjs';
import Decimal from 'decimal.js';
import DecimalLight from 'decimal.js-light';
import Fraction from 'fraction.js';
import * as Immutable from 'immutable';
import { JSDOM } from 'jsdom';
import Long from 'long';
import { DateTime, Duration, IANAZone } from 'luxon';
import * as mobx from 'mobx';
import moment from 'moment';
import { atom } from 'nanostores';
import { Schema } from 'prosemirror-model';
import { createElement, memo } from 'react';
import { BehaviorSubject } from 'rxjs';
import { Signal } from 'signal-polyfill';
import { createMutable } from 'solid-js/store/dist/store.js';
import { Object3D, Vector2 } from 'three';
import { proxy, subscribe } from 'valtio/vanilla';
import * as vue from 'vue';
import * as yup from 'yup';
import { z } from 'zod';
import { createStore } from 'zustand/vanilla';
import { compile } from './compilers.js';

mobx.configure({ enforceActions: 'never' });

const json = JSON.stringify;
const ZONES = ['America/Lima', 'Africa/Cairo'];
const amount = (Type) => ({ make: (n) => new Type(['0.25', '-1200.5'][n]), show: (v) => `${v.times(4)}` });
const Point = Immutable.Record({ x: 0, y: 0 }, 'Point');
const Badge = memo(() => null);
const { document } = new JSDOM().window;
const notes = new Schema({ nodes: { doc: { content: 'line*' }, line: { content: 'text*' }, text: {} } });

class Cart {
  constructor(count) {
    this.items = [{ count }];
    mobx.makeAutoObservable(this);
  }
  get total() {
    return this.items[0].count * 3;
  }
}

const Task = compile(
  'esbuild',
  'class Subject { @observable accessor tags = ["a"]; @computed get label() { return this.tags.join("+") } }',
  { scope: { observable: mobx.observable, computed: mobx.computed } },
);

const vueWatch = (show) => (v, hear) => vue.watchSyncEffect(() => hear(show(v)));
const mobxWatch = (show) => (v, hear) => mobx.autorun(() => hear(show(v)));
const store = (watchWith, make, show, change) => ({ make, show, change, watch: watchWith(show) });

export const subjects = {
  'luxon DateTime': {
    make: (n) => DateTime.fromMillis(1e12 * (n + 1), { zone: ZONES[n] }),
    show: (v) => `${v.minus({ months: 2 }).toISO()} ${v.zoneName}`,
    touch: (v) => [v.weekYear, v.toFormat('cccc LLLL a G')],
  },
  'luxon Duration': { make: (n) => Duration.fromObject({ hours: n + 1 }), show: (v) => v.toFormat('mm') },
  'luxon zone': { make: (n) => IANAZone.create(ZONES[n]), show: (v) => `${v.name} ${v.offset(0)}` },
  dayjs: { make: (n) => dayjs(n * 5e11), show: (v) => v.subtract(1, 'hour').toISOString() },
  moment: {
    make: (n) => moment.utc(n * 5e11),
    show: (v) => v.format('l'),
    change: (v) => v.subtract(2, 'years'),
    touch: (v) => v.format('llll'),
  },
  'js-joda LocalDate': { make: (n) => LocalDate.of(2001 + n, 2, 3), show: (v) => `${v.plusDays(30)}` },
  'js-joda Duration': { make: (n) => JodaDuration.ofHours(n + 1), show: (v) => `${v.plusMinutes(1)}` },
  '@internationalized/date': { make: (n) => new CalendarDate(2001 + n, 2, 3), show: (v) => `${v.add({ days: 30 })}` },
  'decimal.js': amount(Decimal),
  'decimal.js-light': amount(DecimalLight),
  'big.js': amount(Big),
  'bignumber.js': amount(BigNumber),
  'fraction.js': { make: (n) => new Fraction(1, n + 3), show: (v) => v.mul(2).toFraction(), types: [Fraction] },
  'currency.js': { make: (n) => currency(n + 0.5), show: (v) => v.add(1).format() },
  long: { make: (n) => Long.fromString(['1', '9007199254740993'][n]), show: (v) => `${v.add(1)}` },
  'bn.js': { make: (n) => new BN(n + 7), show: (v) => `${v.muln(2)}`, change: (v) => v.iaddn(100) },
  'bson ObjectId': { make: (n) => new ObjectId('ab'[n].repeat(24)), show: String },
  'bson Decimal128': { make: (n) => new Decimal128(`${n}.5`), show: String },
  'Immutable.js List': {
    make: (n) => Immutable.Range(0, 50 + n).toList(),
    show: (v) => v.unshift(-1).join(),
    touch: (v) => v.hashCode(),
  },
  'Immutable.js Map': {
    make: (n) => Immutable.Map(Array.from({ length: 30 }, (_, id) => [{ id }, id + n])),
    show: (v) => json([...v.keys()].map((key) => v.get(key) - key.id)),
    touch: (v) => v.hashCode(),
  },
  'Immutable.js OrderedSet': {
    make: (n) => Immutable.OrderedSet(['ab', 'ba'][n].split('')),
    show: (v) => v.add('c').join(),
  },
  'Immutable.js Record': { make: (n) => Point({ x: n }), show: (v) => json(v.set('y', 1)), touch: (v) => v.hashCode() },
  'zod schema': { unique: true, make: (n) => z.number().max(n), show: (v) => `${v.optional().safeParse(1).success}` },
  'yup schema': { unique: true, make: (n) => yup.number().max(n), show: (v) => `${v.required().isValidSync(1)}` },
  'React element': { make: (n) => createElement('i', { id: n }), show: (v) => `${v.type} ${v.props.id}` },
  'React component': { make: (n) => createElement(Badge, { n }), show: (v) => `${v.type === Badge} ${v.props.n}` },
  'Vue node': { unique: true, make: (n) => vue.h('i', `${n}`), show: (v) => `${vue.isVNode(v)} ${v.children}` },
  'jsdom node': { unique: true, make: (n) => document.createTextNode(`${n}`), show: (v) => v.cloneNode().data },
  'Vue reactive': store(
    vueWatch,
    (n) => vue.reactive({ tags: new Set([n]) }),
    (v) => json([...v.tags]),
    (v) => v.tags.add(5),
  ),
  'Vue ref': store(
    vueWatch,
    (n) => vue.ref([n]),
    (v) => json(v.value),
    (v) => v.value.push(5),
  ),
  'Vue shallowRef': store(
    vueWatch,
    (n) => vue.shallowRef({ n }),
    (v) => json(v.value),
    (v) => (v.value = { n: 5 }),
  ),
  'MobX store': store(
    mobxWatch,
    (n) => new Cart(n),
    (v) => `${v.total}`,
    (v) => (v.items[0].count = 5),
  ),
  'MobX map': store(
    mobxWatch,
    (n) => mobx.observable.map({ n }),
    (v) => json([...v]),
    (v) => v.set('m', 5),
  ),
  'MobX box': store(
    mobxWatch,
    (n) => mobx.observable.box(n),
    (v) => `${v.get()}`,
    (v) => v.set(5),
  ),
  'MobX decorators': store(
    mobxWatch,
    (n) => Object.assign(new Task(), { tags: [`${n}`] }),
    (v) => v.label,
    (v) => v.tags.push('z'),
  ),
  'Preact signal': {
    make: (n) => signal({ n }),
    show: (v) => json(v.peek()),
    change: (v) => (v.value = { n: 5 }),
    watch: (v, hear) => v.subscribe((value) => hear(json(value))),
  },
  'Preact computed': {
    make: (n, base = signal(n)) => ({ base, next: computedSignal(() => base.value + 1) }),
    show: (v) => `${v.next.value}`,
    change: (v) => (v.base.value = 5),
  },
  'RxJS BehaviorSubject': {
    make: (n) => new BehaviorSubject([n]),
    show: (v) => json(v.value),
    change: (v) => v.next([5]),
    watch: (v, hear) => v.subscribe((value) => hear(json(value))),
  },
  valtio: {
    make: (n) => proxy({ list: [n] }),
    show: (v) => json(v.list),
    change: (v) => v.list.push(5),
    watch: (v, hear) => (hear(json(v.list)), subscribe(v, () => hear(json(v.list)), true)),
  },
  'Solid createMutable': {
    make: (n) => createMutable({ list: [n] }),
    show: (v) => json(v.list),
    change: (v) => v.list.push(5),
  },
  'signal-polyfill': { make: (n) => new Signal.State(n), show: (v) => `${v.get()}`, change: (v) => v.set(5) },
  zustand: {
    make: (n) => createStore(() => ({ n })),
    show: (v) => json(v.getState()),
    change: (v) => v.setState({ n: 5 }),
  },
  nanostores: {
    make: (n) => atom(n),
    show: (v) => `${v.get()}`,
    change: (v) => v.set(5),
  },
  'TanStack Store': {
    make: (n) => new TanStackStore(n),
    show: (v) => `${v.state}`,
    change: (v) => v.setState(() => 5),
  },
  'three.js Vector2': { make: (n) => new Vector2(n, 1), show: (v) => `${v.length()}`, change: (v) => v.setY(5) },
  'three.js Object3D': {
    make: (n) => Object.assign(new Object3D().rotateX(n), { uuid: 'fixed' }),
    show: (v) =>
      v.quaternion
        .toArray()
        .map((part) => part.toFixed(5))
        .join(),
    change: (v) => (v.rotation.y = 0.5),
  },
  'ProseMirror document': {
    make: (n) => notes.node('doc', null, [notes.node('line', null, notes.text('ab'[n]))]),
    show: (v) => `${notes.nodes.doc.createChecked(null, v.content)}`,
  },
};
