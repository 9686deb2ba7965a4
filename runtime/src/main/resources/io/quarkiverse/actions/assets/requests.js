// Asks the server while a form is filled in: to check a field that was left, and to redraw what depends on another.
'use strict';
{
  const isOurs = (control) => control.name && !control.name.startsWith('_');
  const topFields = (root) =>
    [...root.querySelectorAll('[data-field]')].filter((field) => !field.parentElement.closest('[data-field]'));

  // Nothing may move between the press and the release of a pointer, or the click would miss its button.
  let pointerUp = Promise.resolve();
  addEventListener(
    'pointerdown',
    () => {
      pointerUp = new Promise((resolve) => {
        const listening = new AbortController();
        const release = () => {
          listening.abort();
          setTimeout(resolve, 50);
        };
        // The list of a native select swallows the release.
        for (const type of ['pointerup', 'pointercancel', 'change', 'keydown']) {
          addEventListener(type, (event) => (type !== 'change' || event.target.matches('select')) && release(), {
            capture: true,
            signal: listening.signal,
          });
        }
      });
    },
    true,
  );

  /** Everything but the insides of the fields. */
  function outline(root) {
    const copy = root.cloneNode(true);
    topFields(copy).forEach((field) => field.replaceWith(`[${field.dataset.field}]`));
    return copy.textContent + [...copy.querySelectorAll('[data-class]')].map((section) => section.dataset.class);
  }

  function keepFiles(old, fresh) {
    for (const input of fresh.querySelectorAll('input[type=file]')) {
      const before = old?.querySelector(`input[type=file][name="${CSS.escape(input.name)}"]`);
      if (before) input.files = before.files;
    }
  }

  /** What the form's companions say may depend on what was typed. */
  function showMessages(form, page) {
    const around = form.closest('.qa-dialog-body, main');
    const [old, fresh] = [around, page.querySelector('main')].map((root) => [
      ...(root?.querySelectorAll(':scope > .alert[role=status], .qa-alerts > .alert') ?? []),
    ]);
    if (String(old.map((alert) => alert.outerHTML)) === String(fresh.map((alert) => alert.outerHTML))) return;
    old.forEach((alert) => alert.remove());
    const box = around?.querySelector('.qa-alerts');
    if (box) box.append(...fresh);
    else around?.querySelector(':scope > :has(h1)')?.before(...fresh);
  }

  function watch(form) {
    const checks = new Map();

    async function check(field) {
      const name = field.dataset.field;
      const body = quarkusActions.values(form);
      const ticket = {};
      checks.set(field, ticket);
      const tickets = new Map(checks);
      body.set('_check', name);
      const { errors } = await (await quarkusActions.post(form, body)).json();
      await pointerUp;
      if (checks.get(field) !== ticket || form.ariaBusy === 'true') return;
      const now = quarkusActions.values(form);
      // A rule about several fields may have changed its mind about one that was checked before.
      for (const [other, its] of tickets) {
        const key = other.dataset.field;
        const unchanged = checks.get(other) === its && String(now.getAll(key)) === String(body.getAll(key));
        if (!other.isConnected) checks.delete(other);
        else if (unchanged && (other === field || body.getAll(key).some((value) => value.trim()))) {
          quarkusActions.showErrors(other, Object.hasOwn(errors, key) ? errors[key] : []);
        }
      }
    }

    // For each field, when it was last edited. What a form holds after a refusal is the person's own.
    const edits = new Map();
    let clock = 0;
    let latestRefresh = 0;

    async function refresh() {
      const started = (latestRefresh = ++clock);
      const body = quarkusActions.values(form);
      const following = topFields(form)
        .filter((field) => 'follower' in field.dataset && !edits.has(field.dataset.field))
        .map((field) => field.dataset.field);
      const shown = (body.get('_fields') ?? '').split(' ');
      body.set('_fields', shown.filter((name) => !following.includes(name)).join(' '));
      body.set('_refresh', '');
      const page = await quarkusActions.parse(await quarkusActions.post(form, body));
      await pointerUp;
      const drawn = page.querySelector('form.qa-form');
      if (!drawn || started !== latestRefresh || form.ariaBusy === 'true') return;

      const next = document.importNode(drawn, true);
      const current = new Map(topFields(form).map((field) => [field.dataset.field, field]));
      const pairs = topFields(next).map((fresh) => [current.get(fresh.dataset.field), fresh]);
      const isKept = ([old, fresh]) => old?.dataset.look === fresh.dataset.look;
      const changed = pairs.filter((pair) => !isKept(pair));
      if (changed.some(([, fresh]) => edits.get(fresh.dataset.field) > started)) return refresh();

      showMessages(form, page);
      const focused = document.activeElement;
      const focusedName = focused.closest('[data-field]')?.dataset.field;
      const sameOutline = outline(form) === outline(next);
      for (const [old, fresh] of changed) {
        keepFiles(old, fresh);
        old?.querySelectorAll('select').forEach((select) => select.tomselect?.destroy());
      }
      if (sameOutline) {
        changed.forEach(([old, fresh]) => old.replaceWith(fresh));
      } else {
        const title = (fold) => fold.querySelector('summary')?.textContent;
        const open = [...form.querySelectorAll('details[open]')].map(title);
        next.querySelectorAll('details').forEach((fold) => (fold.open ||= open.includes(title(fold))));
        pairs.filter(isKept).forEach(([old, fresh]) => fresh.replaceWith(old));
        form.replaceChildren(...next.childNodes);
      }
      quarkusActions.added(form);
      if (focused.isConnected) {
        if (focused !== document.activeElement) focused.focus();
      } else if (focusedName) {
        const field = form.querySelector(`[data-field="${CSS.escape(focusedName)}"]`);
        if (field) quarkusActions.focus(field);
      }
    }

    function edited(event) {
      if (event.type !== 'qa:rows' && !isOurs(event.target)) return;
      const field = topFields(form).find((top) => top.contains(event.target));
      if (!field) return;
      edits.set(field.dataset.field, ++clock);
      // A failed request changes nothing: submitting the form checks everything again.
      if (event.type !== 'input' && 'trigger' in field.dataset) refresh().catch(console.warn);
    }

    if (!form.hasAttribute('data-pristine')) topFields(form).forEach((field) => edits.set(field.dataset.field, 0));
    for (const type of ['input', 'change', 'qa:rows']) form.addEventListener(type, edited);
    form.addEventListener('focusout', (event) => {
      const field = event.target.closest('[data-field]');
      if (!field || !quarkusActions.own(field, '[name]:not([type=file], [type=hidden])').some(isOurs)) return;
      // What a run has said of a field, such as that someone else changed it, stands until the field is edited.
      const top = topFields(form).find((each) => each.contains(field));
      if (edits.get(top.dataset.field) === 0 && field.querySelector('.qa-errors:not(:empty)')) return;
      setTimeout(() => {
        if (field.isConnected && !field.contains(document.activeElement) && form.ariaBusy !== 'true') {
          check(field).catch(console.warn);
        }
      });
    });
  }

  const watched = new WeakSet();
  quarkusActions.onContent((root) => {
    const form = root.querySelector('form.qa-form[method=post]');
    if (!form || watched.has(form)) return;
    watched.add(form);
    watch(form);
  });
}
