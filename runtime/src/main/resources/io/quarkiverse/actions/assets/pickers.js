// Turns plain selects into paged autocompletes and two-box filters.
'use strict';
{
  const { element } = quarkusActions;
  const NEAR_END_PX = 80;

  async function fetchOptions(select, query, page) {
    const form = select.form;
    const posts = form.getAttribute('method') === 'post';
    const values = posts ? quarkusActions.values(form) : new URLSearchParams();
    values.set('_options', select.name);
    values.set('_q', query);
    values.set('_page', page);
    const reply = await (posts ? quarkusActions.post(form, values) : fetch(`${form.getAttribute('action')}?${values}`));
    if (!reply.ok) throw new Error(`HTTP ${reply.status}`);
    return reply.json();
  }

  function autocomplete(select) {
    const texts = select.dataset;
    const footer = element('div', { className: 'qa-picker-status', role: 'status' });
    let search = { status: texts.textLoading };
    const picker = new TomSelect(select, {
      plugins: select.multiple || !select.required ? { remove_button: { title: texts.textRemove } } : {},
      maxOptions: null,
      hidePlaceholder: true,
      shouldLoad: () => true,
      // The server has matched and ordered the entries.
      score: () => () => 1,
      sortField: [{ field: '$order' }],
      render: {
        no_results: () =>
          element('div', { className: 'no-results', role: 'option', ariaDisabled: 'true' }, search.status || texts.textEmpty),
      },
    });
    picker.dropdown.append(footer);
    select.ariaHidden = 'true';
    for (const name of ['aria-describedby', 'aria-invalid']) {
      if (select.hasAttribute(name)) picker.control_input.setAttribute(name, select.getAttribute(name));
    }
    if (select.required) picker.control_input.ariaRequired = 'true';

    function draw() {
      const top = picker.dropdown_content.scrollTop;
      picker.refreshOptions(picker.isOpen);
      if (search.page > 0) picker.dropdown_content.scrollTop = top;
      const ended = !search.more && search.page > 1 ? texts.textEnd : '';
      footer.textContent = picker.dropdown_content.querySelector('.no-results') ? '' : search.status || ended;
    }

    async function loadMore() {
      const mine = search;
      if (mine.loading || !mine.more) return;
      Object.assign(mine, { loading: true, status: texts.textLoading });
      draw();
      try {
        const { results, more } = await fetchOptions(select, mine.query, mine.page + 1);
        if (mine !== search) return;
        picker.addOptions(results);
        Object.assign(mine, { page: mine.page + 1, more, status: '' });
      } catch {
        mine.status = texts.textFailed;
      }
      mine.loading = false;
      if (mine !== search) return;
      draw();
      if (!mine.status) loadIfNearEnd();
    }

    function loadIfNearEnd() {
      const list = picker.dropdown_content;
      if (picker.isOpen && list.scrollHeight - list.scrollTop - list.clientHeight < NEAR_END_PX) loadMore();
    }

    // Nothing is cached: the choices may depend on other fields.
    function start() {
      search = { query: picker.inputValue(), page: 0, more: true };
      picker.clearOptions();
      loadMore();
    }

    picker.on('focus', start);
    picker.on('type', start);
    picker.on('item_add', () => {
      // A keystroke that is still waiting would open the list again.
      clearTimeout(picker.refreshTimeout);
      picker.setTextboxValue('');
      if (search.query) start();
    });
    picker.dropdown_content.addEventListener('scroll', loadIfNearEnd);
  }

  function twoBoxes(select) {
    const texts = select.dataset;
    const label = select.labels[0];
    const entries = [...select.options].filter((option) => option.value !== '');
    const filter = element('input', {
      type: 'search',
      className: 'form-control form-control-sm mb-1',
      placeholder: texts.textFilter,
      ariaLabel: texts.textFilter,
    });
    const [available, chosen] = ['available', 'chosen'].map((side) =>
      element('select', { id: `${select.id}-${side}`, className: `form-select qa-${side}`, multiple: true, size: 8 }),
    );
    const side = (box, title, ...extras) =>
      element('div', { className: 'qa-box' }, element('label', { className: 'small', htmlFor: box.id }, title), ...extras, box);

    function draw() {
      const wanted = filter.value.trim().toLocaleLowerCase();
      const copies = (test) => entries.filter(test).map((entry) => new Option(entry.text, entry.value));
      available.replaceChildren(...copies((entry) => !entry.selected && entry.text.toLocaleLowerCase().includes(wanted)));
      chosen.replaceChildren(...copies((entry) => entry.selected));
    }

    function move(options, selected) {
      const values = new Set([...options].map((option) => option.value));
      entries.filter((entry) => values.has(entry.value)).forEach((entry) => (entry.selected = selected));
      draw();
      select.dispatchEvent(new Event('change', { bubbles: true }));
    }

    function onEnter(control, work) {
      control.addEventListener('keydown', (event) => {
        if (event.key !== 'Enter') return;
        event.preventDefault();
        work();
      });
    }

    function mover(box, text, selected) {
      const work = () => move(box.selectedOptions, selected);
      box.addEventListener('dblclick', work);
      onEnter(box, work);
      return element('button', { type: 'button', className: 'btn btn-sm btn-outline-secondary', onclick: work }, text);
    }

    filter.addEventListener('input', draw);
    onEnter(filter, () => (available.length === 1 ? move(available.options, true) : available.focus()));
    chosen.setAttribute('aria-describedby', select.getAttribute('aria-describedby'));
    chosen.classList.toggle('is-invalid', select.classList.contains('is-invalid'));
    select.after(
      element(
        'div',
        { className: `qa-filter qa-filter-${texts.filter}`, role: 'group', ariaLabel: label?.textContent ?? select.name },
        side(available, texts.textAvailable, filter),
        element('div', { className: 'qa-movers' }, mover(available, texts.textAdd, true), mover(chosen, texts.textRemove, false)),
        side(chosen, texts.textChosen),
      ),
    );
    select.hidden = true;
    label?.addEventListener('click', () => filter.focus());
    draw();
  }

  quarkusActions.onContent((root) => {
    root.querySelectorAll('select[data-autocomplete]:not(.tomselected)').forEach(autocomplete);
    root.querySelectorAll('select[data-filter]:not([hidden])').forEach(twoBoxes);
  });
}
