// Ticks the rows of a list, tidies its filters, and keeps the page of a run up to date.
'use strict';
{
  const list = document.querySelector('form.qa-list:has(#all)');
  if (list) {
    const rows = [...list.querySelectorAll('[name=key]')];
    const [all, page, ticked] = ['#all', '#page', '#ticked'].map((id) => list.querySelector(id));
    let last;

    list.addEventListener('click', ({ target, shiftKey }) => {
      if (target === all || target === page) {
        rows.forEach((row) => (row.checked = target.checked));
      } else if (rows.includes(target)) {
        const ends = [target, shiftKey && last ? last : target].map((row) => rows.indexOf(row));
        rows.slice(Math.min(...ends), Math.max(...ends) + 1).forEach((row) => (row.checked = target.checked));
        last = target;
      } else {
        return;
      }
      const count = rows.filter((row) => row.checked).length;
      // What is shown as ticked is what runs: unticking one row ends "all that match".
      all.checked &&= count === rows.length;
      page.checked = count === rows.length;
      page.indeterminate = count > 0 && count < rows.length;
      ticked.textContent = count === 0 || all.checked ? '' : ticked.dataset.text.replace('__count__', count);
    });
  }

  for (const select of document.querySelectorAll('.qa-filters select[multiple]:not([data-autocomplete])')) {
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

  async function poll() {
    try {
      const reply = await fetch(location.href, { redirect: 'manual' });
      const fresh = new DOMParser().parseFromString(await reply.text(), 'text/html');
      if (reply.status < 500 && !fresh.querySelector('#run[data-open]')) return location.reload();
      for (const part of fresh.querySelectorAll('[data-live]')) {
        const shown = document.getElementById(part.id);
        shown.className = part.className;
        if (shown.innerHTML !== part.innerHTML) shown.replaceChildren(...part.childNodes);
      }
    } catch (failure) {
      // The run outlives a restart of the application, and so does its page.
      console.warn(failure);
    }
    setTimeout(poll, POLL_MS);
  }

  if (document.querySelector('#run[data-open]')) setTimeout(poll, POLL_MS);
}
