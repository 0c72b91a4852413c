// Signs in, keeps the engines and the chosen view up to date, and moves between views.

import { get, token } from './api.js';
import * as auctions from './auctions.js';
import * as chain from './chain.js';
import * as controls from './controls.js';
import { byId } from './dom.js';
import * as engines from './engines.js';
import * as freshness from './freshness.js';
import * as opening from './opening.js';
import { Poll } from './poll.js';
import * as ports from './ports.js';
import { current } from './route.js';

const VIEWS = new Map(Object.entries({ auctions, chain, opening, ports, controls }));

let engineWarnings = [];
let journals = [];

const status = new Poll(() => get('status'), answer => {
  engines.show(answer);
  engineWarnings = engines.warningsOf(answer);
});

const view = new Poll(loadView, loaded => {
  loaded.module.show(loaded.data, loaded.route);
  journals = loaded.journals;
});

const viewName = () => VIEWS.has(current().view) ? current().view : 'auctions';

async function loadView() {
  const loaded = { route: current(), module: VIEWS.get(viewName()), journals: [] };
  loaded.data = await loaded.module.load(loaded.route, async (path, query) => {
    const answer = await get(`market/${path}`, query);
    loaded.journals = answer.journals;
    return answer.data;
  });
  return loaded;
}

/** The token leaves the address, and the history, before anything else is done. */
function navigate() {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given) {
    token.set(given);
    history.replaceState(null, '', location.pathname);
  }

  const isSignedIn = token.get() !== null;
  byId('sign-in').hidden = isSignedIn;
  for (const id of ['dashboard', 'views', 'sign-out']) byId(id).hidden = !isSignedIn;
  for (const name of VIEWS.keys()) byId(`${name}-view`).hidden = name !== viewName();
  for (const tab of byId('views').children) tab.ariaCurrent = tab.hash === `#${viewName()}` ? 'page' : null;

  for (const poll of [status, view]) isSignedIn ? poll.start() : poll.stop();
  if (!isSignedIn) byId('token').focus();
}

function refuse() {
  token.forget();
  status.failure = view.failure = undefined;
  freshness.clear();
  byId('sign-in-error').textContent = 'That token was refused.';
  navigate();
}

function review() {
  if (token.get() === null) return;
  if (status.failure?.status === 401 || view.failure?.status === 401) refuse();
  else freshness.show({ status, view, engineWarnings, journals });
}

byId('sign-in').onsubmit = event => {
  event.preventDefault();
  token.set(byId('token').value.trim());
  event.target.reset();
  navigate();
};
byId('sign-out').onclick = () => {
  token.forget();
  location.reload();
};

// A whole row answers the mouse. The link inside it serves the keyboard.
addEventListener('click', event => {
  const href = event.target.closest('[data-href]')?.dataset.href;
  if (href && !event.target.closest('a') && getSelection().isCollapsed) location.assign(href);
});
addEventListener('hashchange', navigate);
addEventListener('visibilitychange', navigate);
addEventListener('polled', review);
addEventListener('changed', () => view.start());
setInterval(review, 500);
navigate();
