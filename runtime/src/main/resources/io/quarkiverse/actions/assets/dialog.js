// Shows the pages of actions in a dialog. They are the same pages that a browser without scripts gets.
'use strict';
{
  const { element, parse, added, bookmark, plainLink, refresh } = quarkusActions;
  const FILE_LIFETIME_MS = 60000;
  const dialog = document.getElementById('qa-dialog');
  const question = document.getElementById('qa-discard');
  const body = dialog?.querySelector('.qa-dialog-body');
  const root = document.body.dataset.qaRoot;
  const absolute = (url) => new URL(url, location).href;
  const isBelow = (url, folder) => absolute(url).startsWith(absolute(`${root}/${folder}/`));
  const resourcesOf = (page) =>
    [...page.querySelectorAll('script, link[rel=stylesheet]')].map((tag) => tag.getAttribute('src') ?? tag.getAttribute('href'));

  /** What is known of the action that is open: where it returns to, what opened it, and what has happened since. */
  let session;

  function send(url, options = {}) {
    return fetch(url, { ...options, redirect: 'manual', headers: { 'Quarkus-Actions-Dialog': 'true' } });
  }

  /** A page that brings scripts or style sheets of its own needs the whole window. */
  function fits(page) {
    const loaded = resourcesOf(document);
    return page.querySelector('main[data-qa-sheet], main #run') && resourcesOf(page).every((url) => url && loaded.includes(url));
  }

  function clear() {
    body.querySelectorAll('select').forEach((select) => select.tomselect?.destroy());
    body.replaceChildren();
  }

  function draw(page, url) {
    const main = page.querySelector('main');
    const title = main.querySelector('h1');
    title.replaceWith(element('h2', { id: 'qa-dialog-title', tabIndex: -1 }, ...title.childNodes));
    for (const region of main.querySelectorAll('[data-qa-region]')) {
      region.removeAttribute('id');
      region.removeAttribute('data-qa-region');
    }
    main.querySelectorAll('form:not([action])').forEach((form) => form.setAttribute('action', url));
    // The dialog saves a file itself, and so learns that the run is over.
    main.querySelector('form[data-download]')?.removeAttribute('data-download');
    session.back = absolute(main.dataset.qaBack);
    session.typed &&= Boolean(main.querySelector('form')) && !main.querySelector('#run');
    session.ran ||= Boolean(main.querySelector('#run'));
    dialog.dataset.qaUrl = url;
    clear();
    body.append(...document.adoptNode(main).childNodes);
    if (!dialog.open) dialog.showModal();
    added(body);
    dialog.scrollTop = 0;
    body.querySelector('#qa-dialog-title').focus();
    const wrong = body.querySelector('.qa-errors:not(:empty)')?.closest('[data-field]');
    const first = body.querySelector('[data-field]');
    // A picker would open its list over the form.
    if (wrong) quarkusActions.focus(wrong);
    else if (first && !body.querySelector('[role=alert]') && (!first.querySelector('.ts-wrapper') || first.closest('form[method=get]'))) quarkusActions.focus(first);
    if (!wrong) dialog.scrollTop = 0;
  }

  function close({ done = false } = {}) {
    const { opener, find, posted, ran } = session;
    session = undefined;
    dialog.close();
    clear();
    if (done || ran) opener.dispatchEvent(new Event('qa:done', { bubbles: true }));
    find().focus({ preventScroll: true });
    if (done || posted) refresh(find);
  }

  function leave(url) {
    session.typed = false;
    session.opener.dispatchEvent(new Event('qa:leaving', { bubbles: true }));
    location.assign(url);
    // If the address is a file, the page stays.
    session.posted = false;
    close();
  }

  function dismiss() {
    if (session.busy) return;
    if (!session.typed) return close();
    question.returnValue = '';
    question.showModal();
  }

  /** Says what went wrong above the buttons, and leaves the form as it is. */
  function trouble(...lines) {
    body.querySelector('.qa-trouble')?.remove();
    const alert = element('div', { className: 'alert alert-danger qa-trouble', role: 'alert' }, ...lines.map((line) => element('div', {}, line)));
    const footer = body.querySelector('.card-footer');
    if (footer) footer.before(alert);
    else body.append(alert);
    alert.scrollIntoView({ block: 'nearest' });
  }

  function follow(url) {
    if (absolute(url) === session.back) return close({ done: true });
    return isBelow(url, 'actions') || isBelow(url, 'runs') ? load(url) : leave(url);
  }

  async function load(url) {
    const mine = session;
    let reply, page;
    try {
      reply = await send(url);
      page = await parse(reply);
    } catch {
      // The form that led here must stay, since sending it again is the way on.
      if (mine === session) dialog.open ? trouble(dialog.dataset.textLost, dialog.dataset.textUnknown) : leave(url);
      return;
    }
    if (mine !== session) return;
    if (reply.status === 204) return follow(reply.headers.get('Location'));
    return fits(page) ? draw(page, url) : leave(url);
  }

  async function save(reply) {
    const [, encoded] = reply.headers.get('Content-Disposition').match(/filename\*=UTF-8''([^;]+)/i) ?? [];
    const [, plain] = reply.headers.get('Content-Disposition').match(/filename="([^"]*)"/) ?? [];
    const name = encoded ? decodeURIComponent(encoded) : (plain ?? '');
    // Without its own type, the file cannot be opened as a page of this site.
    const href = URL.createObjectURL(new Blob([await reply.blob()], { type: 'application/octet-stream' }));
    element('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), FILE_LIFETIME_MS);
    close({ done: true });
    const text = dialog.dataset.textDownloaded.replace('__name__', () => name);
    quarkusActions.toast(element('div', { className: 'alert alert-success', role: 'status' }, text));
  }

  async function post(form, submitter) {
    const texts = dialog.dataset;
    const url = form.getAttribute('action');
    const values = new FormData(form, submitter);
    let reply, page;
    session.posted ||= dialog.open;
    try {
      reply = await send(url, { method: 'POST', body: form.enctype === 'multipart/form-data' ? values : new URLSearchParams(values) });
      if (reply.ok && reply.headers.has('Content-Disposition')) return await save(reply);
      page = await parse(reply);
    } catch {
      session.unsure = true;
      return dialog.open ? trouble(texts.textLost, texts.textUnknown) : leave(location.href);
    }
    const outcome = reply.headers.get('Quarkus-Actions-Outcome');
    // A refusal of this try says nothing about an earlier one whose answer was lost.
    const notRun = session.unsure ? texts.textUnknown : texts.textNotRun;
    if (reply.status === 204) {
      session.unsure = false;
      return follow(reply.headers.get('Location'));
    } else if (!dialog.open) {
      return fits(page) ? draw(page, url) : leave(location.href);
    } else if (reply.type === 'opaqueredirect' || reply.status === 401 || reply.status === 499) {
      return trouble(`${texts.textSignedOut} ${notRun}`, element('a', { href: location.href, target: '_blank' }, texts.textSignIn));
    } else if (outcome === null && page.querySelector('main[data-qa-sheet], main #run')) {
      return draw(page, url);
    }
    const lines = [...page.querySelectorAll('main [role=alert] p')].map((line) => line.textContent);
    const refused = outcome === 'none' || (outcome === null && reply.status >= 400 && reply.status < 500);
    session.unsure ||= !refused;
    trouble(...(lines.length > 0 ? lines : [`${texts.textFault} (HTTP ${reply.status})`]), refused ? notRun : texts.textUnknown);
  }

  async function busy(work) {
    const mine = session;
    mine.busy = true;
    try {
      await work();
    } finally {
      mine.busy = false;
    }
  }

  function begin(opener, back) {
    session = { opener, find: bookmark(opener), back: absolute(back) };
    document.querySelector('.qa-menu:popover-open')?.hidePopover();
  }

  quarkusActions.hasDialogs = Boolean(dialog && quarkusActions.isLive);
  if (quarkusActions.hasDialogs) {
    addEventListener('click', (event) => {
      if (event.target.closest('.qa-close')) return dismiss();
      const link = plainLink(event);
      if (!link) return;
      const inside = dialog.contains(link);
      if (inside && link.href === session.back) {
        event.preventDefault();
        if (!session.busy) close();
      } else if (isBelow(link.href, 'actions')) {
        event.preventDefault();
        if (session?.busy) return;
        if (!inside) begin(link, location.href);
        busy(() => load(link.href));
      }
    });

    addEventListener('submit', async (event) => {
      const form = event.target;
      const inside = dialog.contains(form);
      if (event.defaultPrevented || !(inside || form.matches('.qa-list'))) return;
      event.preventDefault();
      if (!session?.busy) {
        if (!inside) {
          begin(event.submitter ?? form, form.getAttribute('action'));
          session.opener = form;
        }
        const query = new URLSearchParams(new FormData(form, event.submitter));
        await busy(() => (form.getAttribute('method') === 'get' ? load(`${form.getAttribute('action')}?${query}`) : post(form, event.submitter)));
      }
      form.ariaBusy = null;
    });

    for (const type of ['input', 'change', 'qa:rows']) dialog.addEventListener(type, () => (session.typed = true));
    dialog.addEventListener('qa:ended', (event) => {
      event.preventDefault();
      load(dialog.dataset.qaUrl);
    });

    // A browser lets a page refuse only the first Escape, so the key is handled before it becomes a request to close.
    addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || event.defaultPrevented || !dialog.open || document.querySelector('dialog[open]:not(#qa-dialog)')) return;
      event.preventDefault();
      dismiss();
    });
    dialog.addEventListener('cancel', (event) => {
      // A file chooser that is dismissed sends this too.
      if (event.target !== dialog) return;
      event.preventDefault();
      dismiss();
    });
    dialog.addEventListener('close', () => session && !dialog.open && body.hasChildNodes() && dialog.showModal());
    question.addEventListener('close', () => question.returnValue === 'discard' && close());
    addEventListener('beforeunload', (event) => session?.typed && event.preventDefault());
  }
}
