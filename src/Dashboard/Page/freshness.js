// Says whether what is on show is current, and if not, why not.

import { Refusal } from './api.js';
import { byId, h, render } from './dom.js';
import { clock, plural } from './format.js';
import { badge } from './parts.js';

const PATIENCE_MS = 3000;

/** Engine warnings are about single engines. They leave the rest of the page live. */
export function show({ status, view, engineWarnings, journals }) {
  const failure = failureOf(status) ?? failureOf(view);
  const warnings = [...engineWarnings, ...journals.map(lagOf).filter(Boolean)];
  document.body.classList.toggle('is-stale', Boolean(failure));
  render(byId('alerts'), failure ? h('p', { class: 'grave' }, failure) : warnings.map(text => h('p', {}, text)));

  const state = failure ? badge('stale', 'bad') : warnings.length ? badge('partly-stale', 'warn') : badge('live', 'good');
  render(byId('freshness'), status.shownAt && [state, `as of ${clock(status.shownAt)}`]);
}

export function clear() {
  render(byId('alerts'));
  render(byId('freshness'));
}

function failureOf({ failure, askedAt, shownAt }) {
  const isOverdue = askedAt && Date.now() - askedAt > PATIENCE_MS;
  if (!failure && !isOverdue) return null;
  const cause = failure instanceof Refusal ? failure.message : 'The dashboard does not answer.';
  return `${cause} ${shownAt ? `What you see is stale: it dates from ${clock(shownAt)}.` : ''}`;
}

function lagOf({ engine, fault, isCurrent, recordsBehind }) {
  if (fault) return `Engine ${engine}'s auctions and books are stale. ${fault}`;
  return !isCurrent && `Engine ${engine}'s auctions and books are catching up: ${plural(recordsBehind, 'record')} behind.`;
}
