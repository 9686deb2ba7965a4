// The search that Ctrl+K opens, the place in the sidebar, and what the home page loads after it is shown.
'use strict';
{
  const { element, parse, onContent } = quarkusActions;
  const TYPING_PAUSE_MS = 150;
  const palette = document.getElementById('qa-palette');
  const input = palette.querySelector('input');
  const results = palette.querySelector('.qa-palette-results');
  const links = () => [...results.querySelectorAll('a')];
  let latest, typing;

  /** Gives whether the results are those of what is typed now. */
  async function search() {
    clearTimeout(typing);
    latest?.abort();
    const { signal } = (latest = new AbortController());
    try {
      const reply = await fetch(`${input.form.action}?${new URLSearchParams({ q: input.value })}`, { signal, redirect: 'error' });
      results.replaceChildren(...(await parse(reply)).getElementById('results').childNodes);
      results.inert = false;
      results.querySelector('#empty')?.setAttribute('role', 'status');
      results.querySelector('#empty')?.removeAttribute('id');
      return true;
    } catch {
      const text = document.getElementById('qa-dialog').dataset.textLost;
      results.inert &&= signal.aborted;
      if (!signal.aborted) results.replaceChildren(element('p', { className: 'qa-blank', role: 'alert' }, text));
      return false;
    }
  }

  function open() {
    if (!palette.open) palette.showModal();
    input.select();
    search();
  }

  addEventListener('keydown', (event) => {
    if (event.key?.toLowerCase() !== 'k' || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    event.preventDefault();
    open();
  });
  document.querySelector('.qa-find')?.addEventListener('click', (event) => {
    if (!quarkusActions.plainLink(event)) return;
    event.preventDefault();
    open();
  });
  input.addEventListener('input', () => {
    // Results of an earlier text must not be opened.
    results.inert = true;
    latest?.abort();
    clearTimeout(typing);
    typing = setTimeout(search, TYPING_PAUSE_MS);
  });
  input.form.addEventListener('submit', async (event) => {
    event.preventDefault();
    if (await search()) links()[0]?.click();
  });
  results.addEventListener('click', (event) => {
    if (!quarkusActions.plainLink(event)) return;
    palette.close();
    // An open form is left only by way of the browser's own question.
    if (document.getElementById('qa-dialog').open) event.stopPropagation();
  });
  palette.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      const stops = [input, ...links()];
      stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
    } else if ((event.key.length === 1 && !event.ctrlKey && !event.metaKey) || event.key === 'Backspace') {
      input.focus();
    }
  });
  if (/Mac|iPhone|iPad/.test(navigator.platform)) document.querySelector('.qa-find kbd')?.replaceChildren('⌘ K');

  const current = document.querySelector('.qa-sidebar [aria-current]');
  const nav = current?.closest('nav');
  if (nav && current.offsetTop > nav.clientHeight) nav.scrollTop = current.offsetTop - nav.clientHeight / 2;

  // Two at a time, so that forty admins do not take all the connections.
  async function loadCounts(cards) {
    for (let card = cards.shift(); card?.isConnected; card = cards.shift()) {
      try {
        const counts = await (await fetch(card.dataset.qaCounts, { redirect: 'error' })).json();
        card.querySelectorAll('[data-qa-count]').forEach((count) => (count.textContent = counts[count.dataset.qaCount] ?? ''));
      } catch (failure) {
        console.warn(failure);
      }
    }
  }

  async function loadPart(part) {
    const fresh = (await parse(await fetch(part.dataset.qaLoad, { redirect: 'error' }))).getElementById(part.id);
    if (fresh) part.replaceWith(fresh);
  }

  onContent((root) => {
    const cards = [...root.querySelectorAll('[data-qa-counts]')];
    loadCounts(cards);
    loadCounts(cards);
    root.querySelectorAll('[data-qa-load]').forEach((part) => loadPart(part).catch(console.warn));
  });
}
