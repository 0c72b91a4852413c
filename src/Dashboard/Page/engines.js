// A card for each engine: its health, role, timestamp source, rate, queue and latency.

import { byId, h, render, svg } from './dom.js';
import { NONE, count, duration } from './format.js';
import { badge, figure, table } from './parts.js';

const RATES_KEPT = 60;

const LATENCIES = [
  ['', ([label]) => label, 'dim'],
  ...[['p50', 'p50Ns'], ['p99', 'p99Ns'], ['p99.9', 'p999Ns'], ['max', 'maxNs']]
    .map(([heading, key]) => [heading, ([, times]) => times ? duration(times[key]) : NONE, 'number']),
];

const ratesByEngine = new Map();

export function show({ engines }) {
  render(byId('engines'), [...Map.groupBy(engines, one => one.engine)].map(([id, processes]) => card(id, processes)));
}

export function warningsOf({ engines, gateways }) {
  const unserved = [...Map.groupBy(engines, one => one.engine)].filter(([, all]) => !all.some(one => one.serving));
  return [
    ...unserved.map(([id, all]) => `Engine ${id} ${all.length > 1 ? 'has no leader' : troubleOf(all[0])}`),
    ...gateways.filter(one => one.health !== 'up').map(one => `Gateway ${one.id} ${troubleOf(one)}`),
  ].map(trouble => `${trouble}: its figures are stale.`);
}

function troubleOf({ health, ageMs }) {
  const age = duration(Math.round(ageMs / 1000) * 1e9);
  return { absent: 'has no status here', silent: `has been silent for ${age}`, stopped: 'has stopped' }[health];
}

function card(id, processes) {
  const shown = processes.find(one => one.serving) ?? processes.find(one => one.status) ?? processes[0];
  const { status, classes, serving } = shown;
  const names = classes.length > 4 ? `${classes.slice(0, 3).join(' ')} and ${classes.length - 3} more` : classes.join(' ');
  return h('article', { class: `panel engine ${serving ? '' : 'is-stale'}`, 'data-key': id },
    h('header', {},
      h('h2', {}, `Engine ${id}`),
      processes.length > 1 ? processes.map(replicaBadge) : [badge(shown.health), status && badge(status.role)],
      h('span', { class: 'about' }, names, status?.timestampSource && ` · ${status.timestampSource} timestamps`)),
    status && h('div', { class: 'body' },
      figures(id, status),
      table(LATENCIES, [['Queue wait', status.recent?.queueWait], ['Service', status.recent?.service]])));
}

function replicaBadge({ replica, health, serving, status }) {
  const role = health !== 'up' ? health : status.role === 'leader' && !serving ? 'deposed' : status.role;
  return badge(`${replica} ${role}`, { leader: 'good', follower: 'plain' }[role] ?? 'bad');
}

function figures(id, status) {
  const rate = status.recent?.messagesPerSecond ?? 0;
  const rates = [...ratesByEngine.get(id) ?? [], rate].slice(-RATES_KEPT);
  ratesByEngine.set(id, rates);
  return h('dl', { class: 'figures' },
    figure('Messages/s', [count(rate), spark(rates)]),
    figure('Queue / peak', `${count(status.queueDepth)} / ${count(status.peakQueueDepth)}`),
    status.ringFull ? figure('Queue full', count(status.ringFull), 'bad') : figure('Trades', count(status.trades)),
    figure('Auctions', count(status.auctions)),
    figure('Counted', count(status.countedResponses)),
    figure('Missed / late', `${count(status.missedResponses)} / ${count(status.lateResponses)}`,
      status.missedResponses > 0 && 'bad'));
}

function spark(rates) {
  const highest = Math.max(1, ...rates);
  const points = rates.map((rate, index) => `${48 * index / Math.max(1, rates.length - 1)},${15 - 14 * rate / highest}`);
  return svg('svg', { class: 'spark', viewBox: '0 0 48 16', 'aria-hidden': 'true' },
    svg('polyline', { points: points.join(' ') }));
}
