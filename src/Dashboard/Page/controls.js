// The classes' states, and the operator's commands. Any button with a data-ctl attribute sends the words in it.

import { Refusal, post } from './api.js';
import { COMMANDS } from './commands.js';
import { byId, h, render } from './dom.js';
import { clock, count } from './format.js';
import { badge, empty, offer, table } from './parts.js';
import { link } from './route.js';

const MAX_ANSWERS = 50;
const TOAST_MS = 6000;

const button = (label, ...words) =>
  h('button', { 'data-ctl': JSON.stringify(words), 'aria-label': `${label} ${words[1]}` }, label);

const COLUMNS = [
  ['Class', one => h('b', {}, one.class)],
  ['State', one => badge(one.state)],
  ['Engine', one => one.engine, 'number'],
  ['Day', one => `${one.tradingDate} ${one.session}`, 'dim'],
  ['Open', one => count(one.openSeries), 'number'],
  ['Queuing', one => one.queuingSeries
    ? h('a', { href: link({ view: 'opening', class: one.class }) }, count(one.queuingSeries))
    : 0, 'number'],
  ['Width', one => `×${one.widthMultiplier}`, 'number'],
  ['Grace', one => `${one.graceMs} ms`, 'number'],
  ['Forced open', one => `${one.forcedOpenMs / 1000} s`, 'number'],
  ['', one => [
    one.state === 'queuing' && button('Trigger', 'trigger', one.class),
    one.state === 'halted' ? button('Resume', 'resume', one.class) : one.state !== 'closed' && button('Halt', 'halt', one.class),
  ], 'number'],
];

let toastTimer;

export const load = (route, market) => market('classes');

export function show(classes) {
  render(byId('classes'), classes.length
    ? table(COLUMNS, classes, one => ({ 'data-key': one.class }))
    : empty('No engine has started yet.'));
  offer(byId('class-names'), classes.map(one => one.class));
}

function showFields() {
  const { fields, help } = COMMANDS[byId('command-name').value];
  byId('command-fields').replaceChildren(...fields.map(([label, placeholder]) => h('label', {}, label, h('input', {
    placeholder,
    required: !label.includes('optional'),
    list: label.startsWith('Class') && 'class-names',
    autocomplete: 'off',
  }))));
  byId('command-help').textContent = help;
}

function isConfirmed(words, warning) {
  const dialog = byId('confirm');
  byId('confirm-title').textContent = `${words.join(' ')}?`;
  byId('confirm-text').textContent = warning;
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(resolve => dialog.onclose = () => resolve(dialog.returnValue === 'yes'));
}

async function send(words) {
  const { warning } = COMMANDS[words[0]];
  if (warning && !await isConfirmed(words, warning)) return;
  try {
    report(words, 'good', await ask(words) || 'Done.');
  } catch (failure) {
    report(words, 'bad', failure instanceof Refusal ? failure.message : 'No answer came. It may or may not have been done.');
  }
  dispatchEvent(new Event('changed'));
}

async function ask(words) {
  return (await post('ctl', { words })).output.join('\n');
}

function report(words, tone, text) {
  const answers = byId('answers');
  answers.prepend(h('li', {},
    h('span', { class: 'dim' }, `${clock(new Date())}  `), h('code', {}, words.join(' ')), h('div', { class: tone }, text)));
  answers.children[MAX_ANSWERS]?.remove();

  // The other views have no list of answers.
  if (answers.checkVisibility()) return;
  const toast = Object.assign(byId('toast'), { className: tone, textContent: text });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toast.textContent = '', TOAST_MS);
}

byId('command').onsubmit = event => {
  event.preventDefault();
  const name = byId('command-name').value;
  const values = [...byId('command-fields').querySelectorAll('input')].map(input => input.value.trim());
  if (name === 'halt' && values[1]) values.splice(1, 0, '--for');
  send([name, ...values.flatMap(value => value.split(/\s+/)).filter(Boolean)]);
};
byId('command-name').onchange = showFields;
addEventListener('click', event => {
  const words = event.target.closest('[data-ctl]')?.dataset.ctl;
  if (words) send(JSON.parse(words));
});

render(byId('market-controls'), ['Halt', 'Resume'].map(verb =>
  h('button', { 'data-ctl': JSON.stringify([verb.toLowerCase(), '--all']) }, `${verb} all`)));
offer(byId('command-name'), Object.keys(COMMANDS));
showFields();
