// What is on show is kept in the fragment, such as #chain?class=XYZ&series=12, so that Back and bookmarks work.

export function current() {
  const [view, query] = location.hash.slice(1).split('?');
  return { ...Object.fromEntries(new URLSearchParams(query)), view: view || 'auctions' };
}

export function link({ view, ...query }) {
  const given = Object.entries(query).filter(([, value]) => value);
  return given.length ? `#${view}?${new URLSearchParams(given)}` : `#${view}`;
}

/** A link to the present view, with these changes. */
export const linkWith = changes => link({ ...current(), ...changes });

export const change = changes => location.assign(linkWith(changes));
