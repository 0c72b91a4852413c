// The option chain, and the book of the series that is chosen in it.

import { byId, h, render } from './dom.js';
import { NONE, count, price } from './format.js';
import { badge, empty, figure, note, offer, table } from './parts.js';
import { change, linkWith } from './route.js';

// Where a market buy waits in a Queuing Book. A market sell waits at zero.
const HIGHEST_PRICE = 99999.9;

const CAPACITIES = { 'market-maker': 'maker', 'away-market-maker': 'away maker', 'joint-back-office': 'JBO' };

byId('chain-class').onchange = event => change({ class: event.target.value, expiry: null, series: null });
byId('chain-expiry').onchange = event => change({ expiry: event.target.value, series: null });

let centredOn;

export async function load(route, market) {
  const classes = await market('classes');
  const name = route.class ?? classes[0]?.class;
  const chain = name && await market('chain', { class: name, expiry: route.expiry });
  const book = route.series && await market(`books/${encodeURIComponent(route.series)}`);
  return { classes, chain, book };
}

export function show({ classes, chain, book }) {
  offer(byId('chain-class'), classes.map(one => one.class), { chosen: chain?.class });
  offer(byId('chain-expiry'), chain?.expiries ?? [], { chosen: chain?.expiry });
  render(byId('chain-underlying'), chain?.underlying && ['Underlying ', h('b', {}, price(chain.underlying))]);
  render(byId('chain-rows'), chain?.rows.length ? chainTable(chain, book?.series) : empty('No series are listed.'),
    chain?.strikes > chain?.rows.length && note(`The ${chain.rows.length} strikes nearest the money, of ${chain.strikes}.`));
  render(byId('book'), book ? bookOf(book) : empty('Choose a call or a put to see its book.'));
  centre(`${chain?.class} ${chain?.expiry}`);
}

function centre(chainName) {
  if (chainName === centredOn) return;
  centredOn = chainName;
  const box = byId('chain-rows');
  box.scrollTop = (box.querySelector('.money')?.offsetTop ?? 0) - box.clientHeight / 2;
}

function chainTable({ rows, underlying }, chosen) {
  const money = underlying && rows.find(row => row.strike >= underlying);
  const headings = () => ['', 'Last', 'Size', 'Bid', 'Ask', 'Size'].map(text => h('th', { scope: 'col', class: 'number' }, text));
  return h('table', { class: 'chain' },
    h('thead', {},
      h('tr', {}, h('th', { colspan: 6 }, 'Calls'), h('th', { rowspan: 2 }, 'Strike'), h('th', { colspan: 6 }, 'Puts')),
      h('tr', {}, headings(), headings())),
    h('tbody', {}, rows.map(row => h('tr', { 'data-key': row.strike, class: row === money && 'money' },
      cells(row.call, 'call', row.strike, underlying > row.strike, chosen),
      h('th', { scope: 'row' }, price(row.strike)),
      cells(row.put, 'put', row.strike, underlying && underlying < row.strike, chosen)))));
}

function cells(top, kind, strike, isInTheMoney, chosen) {
  if (!top) return h('td', { colspan: 6 });
  const href = linkWith({ series: top.series });
  const shade = top.series === chosen ? 'chosen' : isInTheMoney ? 'itm' : '';
  const cell = (content, tone = '') => h('td', { class: `number ${shade} ${tone}`, 'data-href': href }, content);
  return [
    cell(h('a', { href, 'aria-label': `${strike} ${kind}` }, top.state === 'trading' ? kind : badge(top.state))),
    cell(price(top.last), 'dim'),
    cell(top.bid === null ? '' : count(top.bidSize), 'dim'),
    cell(top.bid === HIGHEST_PRICE ? 'market' : price(top.bid), 'buy'),
    cell(top.ask === 0 ? 'market' : price(top.ask), 'sell'),
    cell(top.ask === null ? '' : count(top.askSize), 'dim'),
  ];
}

function bookOf(book) {
  const rows = [
    ...book.offers.orders.map(order => ({ ...order, side: 'sell' })).reverse(),
    ...book.bids.orders.map((order, place) => ({ ...order, side: 'buy', isBest: place === 0 })),
  ];
  const columns = [
    ['Side', order => h('span', { class: order.side }, order.side === 'buy' ? 'bid' : 'offer')],
    ['Price', order => h('b', { class: order.side }, order.price === null ? 'market' : price(order.price)), 'number'],
    ['Shown', order => count(order.shown), 'number'],
    ['Reserve', order => order.reserve ? count(order.reserve) : NONE, 'number dim'],
    ['Firm', order => order.firm],
    ['Capacity', order => CAPACITIES[order.capacity] ?? order.capacity, 'dim'],
    ['Order', order => order.id === null ? h('span', { class: 'dim' }, 'quote') : h('code', {}, order.id)],
  ];
  return [
    h('header', {}, h('h2', {}, book.name), badge(book.state)),
    h('dl', { class: 'figures' },
      figure('Last', price(book.last)), figure('Away bid', price(book.awayBid)), figure('Away ask', price(book.awayAsk))),
    rows.length ? table(columns, rows, order => ({ class: order.isBest && 'money' })) : empty('The book is empty.'),
    (book.bids.hasMore || book.offers.hasMore) && note('Only the first orders of each side are shown.'),
  ];
}
