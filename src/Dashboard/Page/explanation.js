// What only the journal tells of an auction: what its responses waited behind, and what the missed ones would have given.

import { h } from './dom.js';
import { count, dollars, duration, price } from './format.js';
import { nameOf, table } from './parts.js';

const MAX_ROWS = 200;
const MAX_KINDS = 6;

const WAITS = [
  ['Response', nameOf],
  ['Waited', one => duration(one.waitNs), 'number'],
  ['Behind', one => trafficOf(one.ahead), 'wide dim'],
];

const STEPS = [
  ['With', step => step.firm ? nameOf(step) : '', 'wide'],
  ['Source', step => step.with, 'dim'],
  ['Size', step => count(step.qty), 'number'],
  ['Price', step => price(step.px), 'number'],
];

export function explanationOf(id, { explanation, isPending, failure }) {
  const heading = h('h3', {}, 'The queue');
  if (!explanation) {
    return [heading, h('p', { class: 'story' },
      h('button', { 'data-explain': !isPending && id }, isPending ? 'Reading…' : 'Explain from the journal'),
      h('span', { class: failure ? 'bad' : 'dim' }, failure ?? 'What did each response wait behind?'))];
  }

  const { why, responses, withMissed } = explanation;
  return [
    heading,
    h('p', { class: 'story' }, why),
    responses.length > 0 && table(WAITS, responses.slice(0, MAX_ROWS)),
    withMissed && [
      h('h3', {}, `With the missed responses: ${dollars(withMissed.gainDollars)} more price improvement`),
      table(STEPS, withMissed.allocation.slice(0, MAX_ROWS)),
    ],
  ];
}

function trafficOf(traffic) {
  const kinds = traffic.slice(0, MAX_KINDS)
    .map(one => `${count(one.count)} ${one.message}${one.firm ? ` from ${one.firm}` : ''}`);
  return kinds.join(', ') + (traffic.length > MAX_KINDS ? ', and more' : '') || 'nothing';
}
