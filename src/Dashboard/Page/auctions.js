// The running and latest auctions, and the timeline of the one that is chosen.

import { get } from './api.js';
import { byId, h, render } from './dom.js';
import { NONE, clock, count, dollars, duration, price, timeOf } from './format.js';
import { badge, empty, offer, table } from './parts.js';
import { change, linkWith } from './route.js';
import { timelineOf } from './timeline.js';

const tally = (value, tone) => h('span', { class: value ? tone : 'dim' }, value);

const COLUMNS = [
  ['Started', one => h('a', { href: linkWith({ id: one.id }) }, timeOf(one.startNs))],
  ['Type', one => h('b', {}, one.type)],
  ['Series', one => h('span', { title: one.series }, one.series), 'series'],
  ['Order', one => [h('span', { class: one.side }, one.side), ` ${count(one.quantity)} @ ${price(one.price)}`]],
  ['Ended', one => badge(one.cause ?? 'running')],
  ['Grace', one => one.cause ? duration(one.graceUsedNs) : NONE, 'number'],
  ['Counted', one => tally(one.counted), 'number'],
  ['Missed', one => tally(one.missed, 'bad'), 'number'],
  ['Late', one => tally(one.late, 'warn'), 'number'],
  ['Improved', one => one.improvementDollars ? dollars(one.improvementDollars) : NONE, 'number'],
];

byId('auctions-class').onchange = event => change({ class: event.target.value });
byId('auctions-lost').onchange = event => change({ losses: event.target.checked });

byId('auctions-hold').onchange = () => dispatchEvent(new Event('changed'));
byId('timeline').onclick = event => event.target.dataset.explain && explain(event.target.dataset.explain);

let listed = { filter: null, rows: [] };
let explained = {};

/** It reads the journal again, so it is done only on request. */
async function explain(id) {
  const asked = explained = { id, isPending: true };
  dispatchEvent(new Event('changed'));
  try {
    asked.explanation = await get(`market/auctions/${id}/explanation`);
  } catch (failure) {
    asked.failure = failure.message;
  }
  asked.isPending = false;
  dispatchEvent(new Event('changed'));
}

export async function load(route, market) {
  const query = { class: route.class, losses: route.losses };
  const filter = JSON.stringify(query);
  const isHeld = byId('auctions-hold').checked && filter === listed.filter;
  return {
    classes: await market('classes'),
    list: isHeld ? listed : { filter, rows: await market('auctions', query), at: new Date() },
    timeline: route.id && await market(`auctions/${encodeURIComponent(route.id)}`),
  };
}

export function show({ classes, list, timeline }, route) {
  listed = list;
  render(byId('auctions-held'), byId('auctions-hold').checked && badge(`held at ${clock(list.at)}`, 'warn'));
  offer(byId('auctions-class'), classes.map(one => one.class), { chosen: route.class ?? '', all: 'All' });
  byId('auctions-lost').checked = route.losses === 'true';

  const attributesOf = ({ id }) => ({ 'data-key': id, 'data-href': linkWith({ id }), class: id === route.id && 'chosen' });
  render(byId('auction-rows'), list.rows.length ? table(COLUMNS, list.rows, attributesOf) : empty('No such auctions yet.'));
  render(byId('timeline'), timeline ? timelineOf(timeline, explained.id === route.id ? explained : {})
    : route.id ? empty(`Auction ${route.id} is not among the latest. "gavel explain" finds it in the journal.`)
    : empty('Choose an auction to see its timeline.'));
}
