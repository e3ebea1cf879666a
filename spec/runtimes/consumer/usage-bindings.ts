import * as forReact from 'truecopy/react';
import * as forVue from 'truecopy/vue';

export const count: number = forReact.useHistory({ count: 1 }).state.count;
// @ts-expect-error The value keeps its type.
export const volume: string = forReact.useDraft({ volume: 5 }).value.volume;
export const canUndo: boolean = forVue.useHistory({ count: 1 }).canUndo.value;
// @ts-expect-error A flag is a ref.
export const isDirty: boolean = forVue.useDraft({ volume: 5 }).isDirty;
