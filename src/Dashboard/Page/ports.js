// Each gateway's health, and who is logged in at its ports.

import { get } from './api.js';
import { byId, h, render } from './dom.js';
import { NONE, count } from './format.js';
import { badge, table, toneOf } from './parts.js';

const COLUMNS = [
  ['Port', port => port.id, 'number'],
  ['Firm', port => h('b', {}, port.firm)],
  ['State', port => badge(port.connected ? 'logged-in' : port.gateway.health === 'up' ? 'listening' : port.gateway.health)],
  ['Protocol', port => port.protocol.toUpperCase()],
  ['Role', port => port.role],
  ['Gateway', port => port.gateway.id, 'number'],
  ['Address', port => h('code', {}, port.listen)],
  ['Member', port => port.peer ? h('code', {}, port.peer) : NONE],
  ['Logins', port => count(port.logins), 'number'],
  ['Refused', port => h('span', { class: port.refusals > 0 && 'bad' }, count(port.refusals)), 'number'],
  ['Requests', port => count(port.requests), 'number'],
  ['In flight', port => count(port.inFlight), 'number'],
];

export const load = () => get('status');

export function show({ gateways }) {
  render(byId('gateways'), gateways.map(({ id, health, enginesDown }) => health === 'up' && enginesDown.length
    ? badge(`gateway ${id} cannot reach engine ${enginesDown.join(', ')}`, 'bad')
    : badge(`gateway ${id} ${health}`, toneOf(health))));
  const ports = gateways.flatMap(gateway => gateway.ports.map(port => ({ ...port, gateway })));
  render(byId('ports'), table(COLUMNS, ports, port => ({ 'data-key': port.id })));
}
