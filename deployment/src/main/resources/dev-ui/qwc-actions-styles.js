import { css } from 'lit';

export const tables = css`
  table {
    width: 100%;
    border-collapse: collapse;
    margin-top: 0.5rem;
  }
  th,
  td {
    padding: 0.4rem 0.75rem 0.4rem 0;
    border-bottom: 1px solid var(--lumo-contrast-10pct);
    text-align: left;
    vertical-align: baseline;
  }
  th {
    color: var(--lumo-secondary-text-color);
    font-size: var(--lumo-font-size-s);
    font-weight: 500;
  }
  code {
    font-size: var(--lumo-font-size-s);
  }
  a {
    color: var(--lumo-primary-text-color);
  }
`;
