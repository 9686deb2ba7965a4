// Errors, focus and submitting, and what the other scripts share.
'use strict';

const quarkusActions = {
  /** Runs setUp on the page, and on everything that is added to it later. */
  onContent(setUp) {
    setUp(document);
    document.addEventListener('qa:added', (event) => setUp(event.target));
  },

  added(element) {
    element.dispatchEvent(new Event('qa:added', { bubbles: true }));
  },

  /** The matches in a field that do not belong to a field inside it. */
  own(field, selector) {
    return [...field.querySelectorAll(selector)].filter((found) => found.closest('[data-field]') === field);
  },

  /** What a form holds, without its files. */
  values(form) {
    return new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === 'string'));
  },

  async post(form, body) {
    const reply = await fetch(form.getAttribute('action') ?? location.href, { method: 'POST', body, redirect: 'error' });
    if (!reply.ok) throw new Error(`HTTP ${reply.status}`);
    return reply;
  },

  async parse(reply) {
    return new DOMParser().parseFromString(await reply.text(), 'text/html');
  },

  /** The matches in an element, and the element itself if it is one. */
  within(root, selector) {
    return root.matches?.(selector) ? [root] : [...root.querySelectorAll(selector)];
  },

  element(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  },

  showErrors(field, messages) {
    const [box] = this.own(field, '.qa-errors');
    if (box && box.textContent !== messages.join('')) {
      box.replaceChildren(...messages.map((message) => this.element('div', {}, message)));
    }
    const invalid = messages.length > 0;
    for (const control of this.own(field, ':is(input, select, textarea):not([type=hidden], [type=search])')) {
      control.classList.toggle('is-invalid', invalid);
      control.ariaInvalid = invalid ? 'true' : null;
    }
    this.own(field, '.ts-wrapper').forEach((picker) => picker.classList.toggle('is-invalid', invalid));
  },

  focus(field) {
    for (let fold = field.closest('details'); fold; fold = fold.parentElement.closest('details')) fold.open = true;
    const controls = [...field.querySelectorAll('input, select, textarea, button')].filter(
      (control) => control.getClientRects().length > 0 && control.tabIndex >= 0,
    );
    const first = controls[0];
    (first?.type === 'radio' ? (controls.find((radio) => radio.name === first.name && radio.checked) ?? first) : first)?.focus();
  },
};

{
  const DOWNLOAD_PAUSE_MS = 1500;
  const isTooLarge = (input) => [...input.files].some((file) => file.size > Number(input.dataset.maxBytes));
  const checkSize = (input) =>
    quarkusActions.showErrors(input.closest('[data-field]'), isTooLarge(input) ? [input.dataset.tooLarge] : []);

  // A browser cuts pasted text at maxlength without a word; the server says what is too long.
  quarkusActions.onContent((root) =>
    root.querySelectorAll('.qa-form [maxlength]').forEach((control) => control.removeAttribute('maxlength')),
  );

  addEventListener('DOMContentLoaded', () => {
    const field = document.querySelector('.qa-errors:not(:empty)')?.closest('[data-field]');
    if (field) quarkusActions.focus(field);
  });

  addEventListener('change', (event) => {
    if (event.target.matches('[data-max-bytes]')) checkSize(event.target);
  });

  // In a bulk edit, filling in a field ticks the box before it.
  for (const type of ['input', 'change']) {
    addEventListener(type, (event) => {
      const tick = event.target.closest('[data-qa-tick] + *')?.previousElementSibling.querySelector('input');
      if (tick && event.target.name && event.target.value !== '') tick.checked = true;
    }, true);
  }

  // A token runs once. The next one keeps its time, which only the server can tell, and has new random bits.
  function reopen(form) {
    if (form.dataset.download === 'again') {
      const token = form.elements._token;
      const random = [...crypto.getRandomValues(new Uint8Array(9))].map((byte) => byte.toString(16).padStart(2, '0')).join('');
      token.value = `${token.value.slice(0, 15)}${random.slice(0, 3)}-8${random.slice(3, 6)}-${random.slice(6)}`;
    }
    form.ariaBusy = null;
  }

  // Back then leads to this very form, and not to a new one that the browser fills with the same values.
  function keepToken(token) {
    const url = new URL(location.href);
    url.searchParams.set('_token', token);
    history.replaceState(null, '', url);
  }

  // A double click must not post twice. The mark is lifted when the browser shows the page again.
  addEventListener('submit', (event) => {
    const form = event.target;
    if (form.getAttribute('method') !== 'post' || event.defaultPrevented) return;
    const tooLarge = [...form.querySelectorAll('[data-max-bytes]')].find(isTooLarge);
    if (tooLarge) {
      event.preventDefault();
      checkSize(tooLarge);
      quarkusActions.focus(tooLarge.closest('[data-field]'));
    } else if (form.ariaBusy === 'true') {
      event.preventDefault();
    } else {
      form.ariaBusy = 'true';
      // A download leaves the page in place, and no event tells of it.
      if (form.hasAttribute('data-download')) setTimeout(() => reopen(form), DOWNLOAD_PAUSE_MS);
      else if (form.elements._token && !form.hasAttribute('action')) keepToken(form.elements._token.value);
    }
  });
  addEventListener('pageshow', () => document.querySelectorAll('form').forEach((form) => (form.ariaBusy = null)));
}
