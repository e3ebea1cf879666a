// The values behind released.json, each with a way to use it. That file is a record: never write it anew.
import { signal } from '@preact/signals-core';
import BigNumber from 'bignumber.js';
import { List, Map } from 'immutable';
import { DateTime } from 'luxon';
import { createElement } from 'react';
import { BehaviorSubject } from 'rxjs';
import { ref } from 'vue';

class P {
  x = 1;
}

const date = () => DateTime.fromMillis(1e12, { zone: 'America/Lima', locale: 'en-US' });
const list = () => List([1, { a: 2 }]);
const map = () => Map({ a: 1, b: 2 });

export const rows = {
  'a luxon DateTime': [date, (v) => v.toFormat('kkkk cccc')],
  'a BigNumber': [() => new BigNumber('1.5'), (v) => `${v.plus(1)}`],
  'an Immutable.js List': [list, (v) => (v.hashCode(), v.push(3).toJS())],
  'an Immutable.js Map': [map, (v) => [v.hashCode(), v.get('b')]],
  'a React element': [() => createElement('b', null, 'x'), (v) => v.props],
  'a Vue ref': [() => ref([1]), (v) => [...v.value]],
  'a signal': [() => signal(1), (v) => (v.subscribe(() => {}), v.value)],
  'a BehaviorSubject': [() => new BehaviorSubject(1), (v) => (v.subscribe(), v.value)],
  'a class with a short name': [() => new P(), (v) => v instanceof P],
};

const parts = [date(), date().zone, date().loc, list(), list()._tail, map(), map()._root, map()._root.ownerID];
export const types = [P, BigNumber, BehaviorSubject, ...[signal(), ...parts].map((part) => part.constructor)];
