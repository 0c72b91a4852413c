// The series that have not opened, and why.

import { byId, h, render } from './dom.js';
import { NONE, count, price } from './format.js';
import { badge, empty, offer, table } from './parts.js';
import { change, link } from './route.js';

const REASONS = {
  'closed': ['plain', 'Its class is closed.'],
  'halted': ['bad', 'Its class is halted.'],
  'not-triggered': ['warn', 'The opening rotation has not been triggered.'],
  'stale-market-data': ['bad', 'Nothing opens while the away quotes are stale.'],
  'no-composite-market': ['warn', 'Neither an appointed Market-Maker nor another exchange offers it.'],
  'crossed-composite': ['warn', 'The composite bid is above the composite offer.'],
  'too-wide': ['warn', 'The composite market is wider than the maximum.'],
  'needs-buyers': ['warn', 'It would open below its collar, or leave a market sell unfilled.'],
  'needs-sellers': ['warn', 'It would open above its collar, or leave a market buy unfilled.'],
};

const bookLink = one => link({ view: 'chain', class: one.class, expiry: one.expiry, series: one.series });

const COLUMNS = [
  ['Series', one => h('a', { href: bookLink(one) }, one.name)],
  ['Reason', one => badge(one.reason, REASONS[one.reason][0])],
  ['', one => REASONS[one.reason][1], 'dim wide'],
  ['Composite', one => one.offer === null ? NONE : `${price(one.bid)} × ${price(one.offer)}`, 'number'],
  ['Maximum width', one => price(one.maximumWidth), 'number'],
  ['', one => !['closed', 'halted'].includes(one.reason)
    && h('button', { 'data-ctl': JSON.stringify(['compel', one.osi]), 'aria-label': `Compel ${one.name}` }, 'Compel')],
];

byId('opening-class').onchange = event => change({ class: event.target.value });

export async function load(route, market) {
  return { classes: await market('classes'), unopened: await market('unopened', { class: route.class }) };
}

export function show({ classes, unopened: { total, series } }, route) {
  offer(byId('opening-class'), classes.map(one => one.class), { chosen: route.class ?? '', all: 'All' });
  render(byId('opening-count'),
    total > 0 && [total > series.length && `The first ${series.length} of `, `${count(total)} series`]);
  render(byId('unopened'), total ? table(COLUMNS, series, one => ({ 'data-key': one.series })) : empty('Every series is open.'));
}
