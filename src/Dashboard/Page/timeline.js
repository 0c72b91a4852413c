// One auction: why it ended when it did, each response with its wait and its fate, and the allocation.

import { h } from './dom.js';
import { NONE, between, count, dollars, duration, plural, price, timeOf } from './format.js';
import { explanationOf } from './explanation.js';
import { badge, figure, nameOf, note, table } from './parts.js';
import { chartOf } from './timeline-chart.js';

const FILLS = [
  ['With', fill => fill.other ? nameOf(fill.other) : 'the legs', 'wide'],
  ['Source', fill => fill.source + (fill.isCustomer ? ', customer' : ''), 'dim'],
  ['Size', fill => count(fill.quantity), 'number'],
  ['Price', fill => price(fill.price), 'number'],
];

export function timelineOf(timeline, explained) {
  const { auction, orders, responses, fills } = timeline;
  const after = ns => between(auction.startNs, ns);
  const columns = [
    ['From', one => nameOf(one.party), 'wide'],
    ['Size', one => count(one.quantity), 'number'],
    ['Price', one => price(one.price), 'number'],
    ['Received', one => `+${(after(one.receivedNs) / 1e6).toFixed(3)} ms`, 'number'],
    ['Waited', one => duration(one.waitNs), 'number'],
    ['Fate', one => [badge(one.fate), one.fate === 'rejected' && ` ${one.reason.replaceAll('-', ' ')}`]],
  ];
  return [
    h('header', {}, h('h2', {}, `${auction.type} in ${auction.series}`), badge(auction.cause ?? 'running')),
    h('dl', { class: 'figures' },
      figure('Order', `${auction.side} ${count(auction.quantity)} @ ${price(auction.price)}`),
      figure('Period', duration(after(auction.endNs))),
      figure('Grace used', auction.cause ? duration(auction.graceUsedNs) : NONE),
      figure('Price improvement', dollars(auction.improvementDollars), auction.improvementDollars > 0 && 'good')),
    h('p', { class: 'story' },
      h('span', { class: 'dim' }, `Auction ${auction.id} began at ${timeOf(auction.startNs)} for `),
      orders.map(party => [nameOf(party), '. ']), storyOf(timeline)),
    chartOf(timeline),
    h('h3', {}, 'Responses'),
    responses.length ? table(columns, responses) : note('None.'),
    h('h3', {}, 'Allocation'),
    fills.length ? table(FILLS, fills) : note(auction.cause ? 'Nothing traded.' : 'Not yet.'),
    auction.cause && explanationOf(auction.id, explained),
    timeline.hasMore && note('Only the first responses and fills are shown.'),
  ];
}

function storyOf({ auction, endedBy }) {
  const ceiling = auction.type.startsWith('FLEX')
    ? 'A FLEX auction has no grace, so it did not wait for the queue'
    : 'Its grace ran out before the queue had caught up';
  return {
    'caught-up': 'It ended once every message received in its period had been handled.',
    'ceiling': `${ceiling}, and it missed ${plural(auction.missed, 'response')}.`,
    'early': `It was ended early${endedBy ? ` by an order of ${endedBy}` : ''}.`,
    'cancelled': 'It was cancelled.',
  }[auction.cause] ?? 'It is running.';
}
