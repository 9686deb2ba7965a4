// Adds and removes the rows of an inline without asking the server.
'use strict';
{
  const { own, added } = quarkusActions;
  const NAMING = ['name', 'id', 'for', 'aria-describedby', 'aria-labelledby', 'data-field'];
  const nextIndex = new WeakMap();
  const rowsOf = (inline) => [...own(inline, '[data-rows]')[0].children];

  function fillIn(root, placeholder, index) {
    for (const element of root.querySelectorAll('*')) {
      for (const name of element.matches('button') ? [...NAMING, 'value'] : NAMING) {
        const value = element.getAttribute(name);
        if (value?.includes(placeholder)) element.setAttribute(name, value.replaceAll(placeholder, index));
      }
      if (element.matches('template')) fillIn(element.content, placeholder, index);
    }
  }

  function update(inline) {
    const rows = rowsOf(inline);
    rows.forEach((row, i) => {
      own(row, '[data-title]').forEach((title) => (title.textContent = inline.dataset.rowTitle.replace('__number__', i + 1)));
      own(row, '[name=_remove]').forEach((button) => (button.hidden = rows.length <= Number(inline.dataset.min)));
    });
    own(inline, '[name=_add]').forEach((button) => (button.hidden = rows.length >= Number(inline.dataset.max)));
    inline.dispatchEvent(new Event('qa:rows', { bubbles: true }));
  }

  function add(inline) {
    const index = nextIndex.get(inline);
    nextIndex.set(inline, index + 1);
    const copy = document.importNode(own(inline, 'template')[0].content, true);
    fillIn(copy, inline.dataset.placeholder, index);
    const row = copy.firstElementChild;
    own(inline, '[data-rows]')[0].append(row);
    added(row);
    update(inline);
    quarkusActions.focus(row);
  }

  function remove(inline, row) {
    row.querySelectorAll('select').forEach((select) => select.tomselect?.destroy());
    row.remove();
    update(inline);
    own(inline, '[name=_add]')[0].focus();
  }

  addEventListener('click', (event) => {
    const button = event.target.closest('button[name=_add], button[name=_remove]');
    const inline = button?.closest('.qa-inline');
    // An application's own widget may have no blank row, which leaves the work to the server.
    if (!inline || own(inline, 'template').length === 0) return;
    event.preventDefault();
    // Indexes are never used twice; the server closes the gaps.
    if (!nextIndex.has(inline)) nextIndex.set(inline, rowsOf(inline).length);
    if (button.name === '_add') add(inline);
    else remove(inline, button.closest('.qa-row'));
  });
}
