// Requests to the dashboard, and the token that they carry. The token lasts as long as the tab.

const TIMEOUT_MS = 30_000;
const KEY = 'gavel-token';

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const token = {
  get: () => sessionStorage.getItem(KEY),
  set: value => sessionStorage.setItem(KEY, value),
  forget: () => sessionStorage.removeItem(KEY),
};

export function get(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value);
  return send(given.length ? `${path}?${new URLSearchParams(given)}` : path, {});
}

export const post = (path, body) =>
  send(path, { method: 'POST', body: JSON.stringify(body) }, { 'Content-Type': 'application/json' });

async function send(path, request, headers) {
  const response = await fetch(`api/${path}`, {
    ...request,
    headers: { ...headers, Authorization: `Bearer ${token.get()}` },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (response.ok) return response.json();
  const body = await response.json().catch(() => null);
  throw new Refusal(response.status, [...body?.output ?? [], body?.error ?? response.statusText].join('\n'));
}
