// An auction on a time axis: the period, the grace used, and each response from its receipt to its turn at the matcher.

import { svg } from './dom.js';
import { between, duration } from './format.js';
import { toneOf } from './parts.js';

const MAX_ROWS = 24;
const [TOP, ROW, AXIS] = [22, 18, 20];
const [LEFT, RIGHT] = [9, 98];

export function chartOf({ auction, executedNs, responses }) {
  const after = ns => between(auction.startNs, ns);
  const rows = responses.slice(0, MAX_ROWS);
  const end = after(auction.endNs);
  const executed = auction.cause ? after(executedNs) : end;

  // One very late response must not squeeze the rest.
  const last = Math.max(end, executed, ...rows.map(one => Math.min(after(one.handledNs), 3 * Math.max(end, executed))));
  const span = 1.1 * last;
  const x = ns => `${LEFT + (RIGHT - LEFT) * Math.min(1, Math.max(0, ns / span))}%`;
  const bottom = TOP + Math.max(2, rows.length) * ROW + 6;
  const band = (kind, from, to) => svg('rect',
    { class: kind, x: x(from), y: TOP - 4, width: `${(RIGHT - LEFT) * (to - from) / span}%`, height: bottom - TOP + 4 });
  const rule = (kind, ns, top) => svg('line', { class: kind, x1: x(ns), x2: x(ns), y1: top, y2: bottom });
  const label = (text, ns, y, anchor, dx) => svg('text', { x: x(ns), y, dx, 'text-anchor': anchor }, text);
  const isEarly = executed < end;

  return svg('svg', { class: 'chart', height: bottom + AXIS, role: 'img', 'aria-label': 'The responses on a time axis' },
    band('period', 0, Math.min(end, executed)),
    executed > end && band('grace', end, executed),
    ticksUpTo(span).map(ns => [rule('grid', ns, TOP - 4), label(duration(ns), ns, bottom + 15, 'middle')]),
    rule('mark', end, 2),
    label('period ends', end, 11, isEarly ? 'start' : 'end', isEarly ? 4 : -4),
    auction.cause && [rule('mark', executed, 2), label('ended', executed, 11, isEarly ? 'end' : 'start', isEarly ? -4 : 4)],
    rows.map((one, row) => {
      const [y, received] = [TOP + (row + 0.5) * ROW, x(after(one.receivedNs))];
      return svg('g', { class: toneOf(one.fate) },
        svg('text', { x: 0, y: y + 4 }, one.party.firm),
        svg('line', { class: 'wait', x1: received, x2: x(after(one.handledNs)), y1: y, y2: y }),
        svg('circle', { cx: received, cy: y, r: 4 }));
    }));
}

function ticksUpTo(span) {
  const power = 10 ** Math.floor(Math.log10(span / 7));
  const step = [1, 2, 5, 10].map(multiple => multiple * power).find(candidate => span / candidate <= 7);
  return Array.from({ length: Math.floor(span / step) + 1 }, (_, index) => index * step);
}
