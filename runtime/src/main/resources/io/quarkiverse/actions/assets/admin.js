// Ticks the rows of a list, tidies its filters, and keeps the page of a run up to date.
'use strict';
{
  const { element, onContent, parse } = quarkusActions;
  const STORED = 'quarkus-actions-selection';

  /** A selection belongs to the rows that match, whatever their page and order. */
  function nameOf(list) {
    const url = new URL(list.getAttribute('action'), location);
    ['page', '_at', 'sort'].forEach((name) => url.searchParams.delete(name));
    return url.pathname + url.search;
  }

  function recall(list) {
    try {
      const stored = JSON.parse(sessionStorage.getItem(STORED));
      if ('qaSelection' in list.dataset && stored?.list === nameOf(list)) return stored;
    } catch (failure) {
      console.warn(failure);
    }
    return { keys: [], all: false };
  }

  function remember(selection) {
    try {
      sessionStorage.setItem(STORED, JSON.stringify(selection));
    } catch (failure) {
      console.warn(failure);
    }
  }

  function selectRows(list) {
    const rows = [...list.querySelectorAll('[name=key]')];
    const [all, page, ticked, deselect] = ['#all', '#page', '#ticked', '#deselect'].map((id) => list.querySelector(id));
    const stored = recall(list);
    let elsewhere = stored.keys
      .filter((key) => !rows.some((row) => row.value === key))
      .map((value) => element('input', { type: 'hidden', name: 'key', value }));
    let last;
    list.append(...elsewhere);
    all.checked = stored.all;
    rows.forEach((row) => (row.checked = stored.all || stored.keys.includes(row.value)));

    function update() {
      const here = rows.filter((row) => row.checked);
      // What is shown as ticked is what runs: unticking one row ends "all that match".
      all.checked &&= here.length === rows.length;
      page.checked = here.length === rows.length;
      page.indeterminate = here.length > 0 && !page.checked;
      const keys = [...here, ...elsewhere].map((input) => input.value);
      const texts = ticked.dataset;
      const others = elsewhere.length > 0 ? ` ${texts.textElsewhere.replace('__count__', elsewhere.length)}` : '';
      const some = keys.length > 0 ? texts.text.replace('__count__', keys.length) + others : '';
      ticked.textContent = all.checked ? (texts.textAll ?? '') : some;
      remember({ list: nameOf(list), keys: all.checked ? [] : keys, all: all.checked });
    }

    function tickEverything(checked) {
      elsewhere.forEach((input) => input.remove());
      elsewhere = [];
      [all, ...rows].forEach((box) => (box.checked = checked));
    }

    list.addEventListener('click', ({ target, shiftKey }) => {
      if (target === all) {
        tickEverything(all.checked);
      } else if (deselect?.contains(target)) {
        tickEverything(false);
        all.focus();
      } else if (target === page) {
        rows.forEach((row) => (row.checked = page.checked));
      } else if (rows.includes(target)) {
        const ends = [target, shiftKey && last ? last : target].map((row) => rows.indexOf(row));
        rows.slice(Math.min(...ends), Math.max(...ends) + 1).forEach((row) => (row.checked = target.checked));
        last = target;
      } else {
        return;
      }
      update();
    });
    list.addEventListener('qa:done', ({ target }) => {
      // An action from a row's menu has used that row alone, which may now leave the list.
      const row = target.closest('tr')?.querySelector('[name=key]');
      if (target === list) tickEverything(false);
      else if (row && !all.checked) row.checked = false;
      update();
    });

    // While the box holds another search than the rows were found by, "all that match" would mean other rows.
    const search = 'qaSelection' in list.dataset ? document.querySelector('main #search') : null;
    const applied = new URL(list.getAttribute('action'), location).searchParams.get('q') ?? '';
    function followSearch() {
      if (!list.isConnected) return search.removeEventListener('input', followSearch);
      all.disabled = search === document.activeElement && search.value.trim() !== applied;
      if (all.disabled) tickEverything(false);
      update();
    }
    search?.addEventListener('input', followSearch);
    if (search) followSearch();
    else update();
  }

  // A selection that has gone to another page has been used, and the next person must not inherit one.
  for (const type of ['qa:leaving', 'submit', 'click']) {
    addEventListener(type, ({ target }) => {
      const leavesList = type !== 'click' && target.matches('.qa-list') && (type !== 'submit' || !quarkusActions.hasDialogs);
      if (leavesList || target.closest('.qa-sign-out')) remember(null);
    });
  }

  function tidyFilter(select) {
    const picker = new TomSelect(select, {
      plugins: { remove_button: { title: select.dataset.textRemove } },
      maxOptions: null,
      hidePlaceholder: true,
      closeAfterSelect: true,
      render: { no_results: null },
    });
    picker.on('item_add', () => picker.setTextboxValue(''));
    // The label goes on naming the select, which holds the value. The box that is typed in is its search.
    const label = select.parentElement.querySelector('label');
    label.htmlFor = select.id;
    label.addEventListener('click', (event) => {
      event.preventDefault();
      picker.focus();
    });
    for (const part of [picker.control_input, picker.dropdown_content]) {
      part.removeAttribute('aria-labelledby');
      part.ariaLabel = select.dataset.textSearch;
    }
    select.ariaHidden = 'true';
  }

  const POLL_MS = 1000;

  async function poll(run) {
    if (!run.isConnected) return;
    try {
      const reply = await fetch(run.closest('dialog')?.dataset.qaUrl ?? location.href, { redirect: 'manual' });
      const fresh = await parse(reply);
      if (!run.isConnected) return;
      if (reply.status < 500 && !fresh.querySelector('#run[data-open]')) {
        if (run.dispatchEvent(new Event('qa:ended', { bubbles: true, cancelable: true }))) location.reload();
        return;
      }
      for (const part of fresh.querySelectorAll('[data-live]')) {
        const shown = run.querySelector(`#${part.id}`) ?? document.getElementById(part.id);
        shown.className = part.className;
        if (shown.innerHTML !== part.innerHTML) shown.replaceChildren(...part.childNodes);
      }
    } catch (failure) {
      // The run outlives a restart of the application, and so does its page.
      console.warn(failure);
    }
    setTimeout(poll, POLL_MS, run);
  }

  // The header of a table that fits sticks to the window, and not to a box that scrolls.
  const measure = (box) => box.classList.toggle('qa-fits', box.firstElementChild.offsetWidth <= box.offsetWidth + 1);
  const widths = new ResizeObserver(([{ target }]) => requestAnimationFrame(() => measure(target.closest('.table-responsive'))));

  onContent((root) => {
    root.querySelectorAll('form.qa-list:has(#all)').forEach(selectRows);
    root.querySelectorAll('.qa-filters select[multiple]:not([data-autocomplete], .tomselected)').forEach(tidyFilter);
    root.querySelectorAll('#run[data-open]').forEach((run) => setTimeout(poll, POLL_MS, run));
    for (const box of root.querySelectorAll('.qa-list > .table-responsive')) {
      widths.disconnect();
      measure(box);
      [box, box.firstElementChild].forEach((part) => widths.observe(part));
    }
  });
}
