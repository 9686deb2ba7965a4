// Fits the page to the person: their colour scheme and time zone. Every page works without the scripts.
'use strict';
{
  const root = document.documentElement;
  root.classList.add('qa-script');

  const dark = matchMedia('(prefers-color-scheme: dark)');
  const chosen = () => document.cookie.match(/(?:^|; )quarkus-actions-theme=(light|dark)(?:;|$)/)?.[1];
  const applyTheme = () => (root.dataset.bsTheme = chosen() ?? (dark.matches ? 'dark' : 'light'));
  applyTheme();
  dark.addEventListener('change', applyTheme);

  addEventListener('click', (event) => {
    const button = event.target.closest('.qa-theme > button');
    if (!button) return;
    event.preventDefault();
    document.cookie = `quarkus-actions-theme=${button.value}; path=/; max-age=31536000; samesite=lax`;
    for (const each of button.form.elements) each.ariaPressed = String(each === button);
    applyTheme();
  });

  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const cookie = `quarkus-actions-zone=${zone}`;
  const hasCookie = () => document.cookie.split('; ').includes(cookie);
  const isZoned = (node) =>
    node.querySelector('[data-zoned]') || [...node.querySelectorAll('template')].some((row) => isZoned(row.content));

  // Only a page drawn before the server knew the zone is loaded again, so this happens once at most.
  if (zone && !hasCookie()) {
    document.cookie = `${cookie}; path=/; max-age=31536000; samesite=lax`;
    addEventListener('DOMContentLoaded', () => {
      const form = document.querySelector('form[data-pristine]');
      const drawnIn = form && isZoned(form) ? form.querySelector('[name=_zone]')?.value : root.dataset.zone;
      if (drawnIn && drawnIn !== zone && hasCookie()) location.reload();
    });
  }
}
