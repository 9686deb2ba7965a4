// Updates a list, the page of an object or the home page in place, by replacing its regions with those of a fetched page.
'use strict';
{
  const { element, parse, added, within } = quarkusActions;
  const TYPING_PAUSE_MS = 200;
  const TOAST_MS = 10000;
  const REGION = '[data-qa-region]';
  const main = document.querySelector('main');
  const toasts = document.getElementById('qa-toasts');

  // A template that the application has copied has no regions, and may have scripts that count on whole pages.
  const isLive = Boolean(toasts && main?.querySelector(`.qa-content ${REGION}`));

  function toast(alert) {
    const close = element('button', { type: 'button', className: 'qa-icon-button', ariaLabel: toasts.dataset.textClose });
    close.append(element('i', { className: 'bi bi-x-lg', ariaHidden: 'true' }));
    close.addEventListener('click', () => alert.remove());
    alert.append(close);
    toasts.append(alert);
    const expire = () => (alert.matches(':hover, :focus-within') ? setTimeout(expire, TOAST_MS) : alert.remove());
    if (alert.matches('.alert-success')) setTimeout(expire, TOAST_MS);
  }

  /** Gives a function that finds a control again after its region has been replaced, or else the nearest thing to it. */
  function bookmark(control) {
    const menu = control.closest('.qa-menu');
    const own = (menu && document.querySelector(`[popovertarget="${menu.id}"]`)) ?? control;
    const row = own.closest('[data-qa-key]');
    const index = row?.sectionRowIndex;
    const box = own.closest('.qa-filter-menu') ? 'filters' : own.closest(`${REGION}, .qa-related`)?.id;
    return () => {
      if (own.isConnected && own.checkVisibility()) return own;
      const around = document.getElementById(box) ?? main;
      const rows = [...around.querySelectorAll('[data-qa-key]')];
      const scope = row ? (rows.find((each) => each.dataset.qaKey === row.dataset.qaKey) ?? rows[index] ?? rows.at(-1)) : around;
      const shown = [...(scope?.querySelectorAll('a, button, input, summary') ?? [])].filter(
        (each) => each.checkVisibility() && each.tabIndex >= 0,
      );
      const alike = shown.filter((each) => each.tagName === own.tagName);
      const name = (each) => each.textContent.replace(/[\d\s.,+]/g, '');
      return (
        alike.find((each) => own.id && each.id === own.id) ??
        alike.find((each) => name(each) === name(own)) ??
        (own.rel ? alike.find((each) => each.rel) : shown[0]) ??
        main
      );
    };
  }

  const textOf = (row) => [...row.querySelectorAll(':scope > td:not(.qa-row-actions)')].map((cell) => cell.textContent).join();

  function replace(old, fresh, marksChanges) {
    const before = new Map([...old.querySelectorAll('[data-qa-key]')].map((row) => [row.closest('[id]').id + row.dataset.qaKey, textOf(row)]));
    const scrolled = [...old.querySelectorAll('.table-responsive')].map((box) => [box.scrollLeft, box.scrollTop]);
    const unfolded = [...old.querySelectorAll('.card > details')].map((fold) => fold.open);
    old.querySelectorAll('select').forEach((select) => select.tomselect?.destroy());
    fresh.querySelectorAll('.card > details').forEach((fold, i) => (fold.open = unfolded[i] ?? false));
    old.replaceWith(fresh);
    added(fresh);
    fresh.querySelectorAll('.table-responsive').forEach((box, i) => box.scrollTo(scrolled[i]?.[0] ?? 0, (marksChanges && scrolled[i]?.[1]) || 0));
    for (const row of marksChanges ? fresh.querySelectorAll('[data-qa-key]') : []) {
      row.classList.toggle('qa-changed', before.get(row.closest('[id]').id + row.dataset.qaKey) !== textOf(row));
    }
  }

  /** The messages of a run become toasts. A warning about the list's parameters stays where it is. */
  function toastMessages(page) {
    const standing = [...main.querySelectorAll('.qa-alerts > .alert:not(.alert-success)')].map((alert) => alert.textContent);
    const messages = [...page.querySelectorAll('.qa-alerts > .alert')].filter((alert) => !standing.includes(alert.textContent));
    if (messages.length > 0) toasts.replaceChildren();
    messages.forEach(toast);
  }

  let latest;
  let shown = location.pathname + location.search;

  /** Gives whether the page was replaced in place. */
  async function show(url, { afterRun = false, focus, onlyIfReachable = false } = {}) {
    latest?.abort();
    const { signal } = (latest = new AbortController());
    main.ariaBusy = 'true';
    try {
      const reply = await fetch(url, { signal, redirect: 'manual' });
      const page = await parse(reply);
      const pairs = [...document.querySelectorAll(REGION)].map((old) => [old, page.getElementById(old.id)]);
      if (pairs.some(([, fresh]) => !fresh)) {
        // It is a login, an error or another page, which the browser shows best.
        if (afterRun) location.reload();
        else location.assign(url);
        return false;
      }
      const find = focus ?? bookmark(document.activeElement);
      const top = scrollY;
      const keepsSearch = document.activeElement.id === 'search';
      if (afterRun) toastMessages(page);
      pairs.forEach(([old, fresh]) => replace(old, document.adoptNode(fresh), afterRun));
      document.title = page.title;
      const [search, drawn] = [document, page].map((root) => root.querySelector('main #search'));
      if (search && drawn && !keepsSearch) search.value = drawn.value;
      scrollTo(scrollX, top);
      if (focus || document.activeElement === document.body) find().focus({ preventScroll: true });
      return true;
    } catch (failure) {
      if (signal.aborted) return false;
      if (afterRun || onlyIfReachable) {
        toasts.replaceChildren();
        toast(element('div', { className: 'alert alert-warning', role: 'status' }, toasts.dataset.textOutdated));
      } else {
        location.assign(url);
      }
      return false;
    } finally {
      if (!signal.aborted) main.ariaBusy = null;
    }
  }

  async function go(url, { typed = false, top = false } = {}) {
    if (!(await show(url, { onlyIfReachable: typed }))) return;
    // A search takes one entry of the history, however many keys were pressed.
    history[typed && history.state?.typed ? 'replaceState' : 'pushState']({ typed }, '', url);
    shown = location.pathname + location.search;
    const results = document.getElementById('results');
    if (top && results?.getBoundingClientRect().top < 0) results.scrollIntoView();
  }

  function urlOf(form) {
    const values = new URLSearchParams([...quarkusActions.values(form)].filter(([, value]) => value !== ''));
    return form.getAttribute('action') + (values.size > 0 ? `?${values}` : '');
  }

  /** The link of a click, unless the person wants it in another tab or window. */
  function plainLink(event) {
    const link = event.target.closest('a[href]');
    const modified = event.button !== 0 || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    return link && !modified && !event.defaultPrevented && !link.target && link.origin === location.origin ? link : null;
  }

  Object.assign(quarkusActions, { isLive, toast, bookmark, plainLink, refresh: (focus) => show(location.href, { afterRun: true, focus }) });

  if (isLive) {
    main.addEventListener('click', (event) => {
      const link = plainLink(event);
      if (link?.pathname !== location.pathname || !link.closest('.qa-tabs, .qa-toolbar, .qa-pager, thead')) return;
      event.preventDefault();
      go(link.pathname + link.search, { top: true });
    });

    let typing;
    for (const form of within(main, 'form.qa-toolbar')) {
      form.addEventListener('submit', (event) => {
        event.preventDefault();
        clearTimeout(typing);
        go(urlOf(form));
      });
      form.querySelector('#search')?.addEventListener('input', () => {
        clearTimeout(typing);
        typing = setTimeout(() => go(urlOf(form), { typed: true }), TYPING_PAUSE_MS);
      });
    }

    addEventListener('popstate', () => {
      if (shown === location.pathname + location.search) return;
      shown = location.pathname + location.search;
      document.activeElement.blur();
      show(location.href);
    });
  }

  // The panel of filters closes like a menu. A picker inside it may have removed what was clicked.
  addEventListener('pointerdown', ({ target }) => {
    if (!target.closest('.qa-filter-menu')) document.querySelector('.qa-filter-menu')?.removeAttribute('open');
  }, true);
  addEventListener('keydown', (event) => {
    const panel = event.target.closest('.qa-filter-menu[open]');
    if (event.key !== 'Escape' || !panel || event.defaultPrevented) return;
    panel.open = false;
    panel.querySelector('summary').focus();
  });
}
