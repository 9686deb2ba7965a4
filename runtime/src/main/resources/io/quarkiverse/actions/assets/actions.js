// Every page works without this file.
'use strict';

const dark = matchMedia('(prefers-color-scheme: dark)');
const applyTheme = () => (document.documentElement.dataset.bsTheme = dark.matches ? 'dark' : 'light');
applyTheme();
dark.addEventListener('change', applyTheme);

addEventListener('DOMContentLoaded', () => document.querySelector('.is-invalid')?.focus());

// A double click must not post twice. The mark is lifted when the browser shows the page again.
addEventListener('submit', (event) => {
  if (event.target.method !== 'post') return;
  if (event.target.ariaBusy === 'true') event.preventDefault();
  event.target.ariaBusy = 'true';
});
addEventListener('pageshow', () => document.querySelectorAll('form').forEach((form) => (form.ariaBusy = null)));
