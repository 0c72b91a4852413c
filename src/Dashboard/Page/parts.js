// The pieces that several views are made of.

import { h, render } from './dom.js';

const TONES = {
  good: ['open', 'trading', 'up', 'counted', 'caught-up', 'logged-in'],
  warn: ['queuing', 'rotation', 'late', 'absent'],
  bad: ['halted', 'missed', 'ceiling', 'silent', 'stopped'],
  info: ['early', 'leader', 'running'],
};

export const toneOf = word => Object.keys(TONES).find(tone => TONES[tone].includes(word)) ?? 'plain';

export const badge = (word, tone = toneOf(word)) => h('span', { class: `badge ${tone}` }, word.replaceAll('-', ' '));

export const note = (...text) => h('p', { class: 'note' }, text);

export const empty = text => h('p', { class: 'empty' }, text);

export const nameOf = party => [h('b', {}, party.firm), ' ', h('code', {}, party.order)];

export const figure = (label, value, tone) => h('div', {}, h('dt', {}, label), h('dd', { class: tone }, value));

/** Each column is [heading, cell of a row, class]. */
export const table = (columns, rows, attributesOf = () => ({})) => h('table', {},
  h('thead', {}, h('tr', {}, columns.map(([heading, , kind]) => h('th', { scope: 'col', class: kind }, heading)))),
  h('tbody', {}, rows.map(row =>
    h('tr', attributesOf(row), columns.map(([, cellOf, kind]) => h('td', { class: kind }, cellOf(row)))))));

/** Fills a select. Its value is left alone unless one is given. */
export function offer(select, names, { chosen, all } = {}) {
  render(select, all && h('option', { value: '' }, all), names.map(name => h('option', { value: name, 'data-key': name }, name)));
  if (chosen !== undefined && select.value !== chosen) select.value = chosen;
}
