import { QwcHotReloadElement, html, css } from 'qwc-hot-reload-element';
import { JsonRpc } from 'jsonrpc';
import '@vaadin/button';
import '@vaadin/icon';
import '@vaadin/text-field';
import './qwc-actions-detail.js';
import { tables } from './qwc-actions-styles.js';

/** The list of actions, or the one that is open. */
export class QwcActions extends QwcHotReloadElement {
  static styles = [
    tables,
    css`
      :host {
        display: block;
        padding: 0 1rem 1rem;
      }
      vaadin-text-field {
        width: 22rem;
      }
    `,
  ];

  static properties = { _actions: { state: true }, _search: { state: true }, _open: { state: true } };

  jsonRpc = new JsonRpc(this);

  constructor() {
    super();
    this._search = '';
  }

  connectedCallback() {
    super.connectedCallback();
    this.hotReload();
  }

  hotReload() {
    this.jsonRpc.list().then((reply) => (this._actions = reply.result));
  }

  render() {
    if (!this._actions) return html`<p>Loading…</p>`;
    if (!this._actions.length) return html`<p>There are no actions yet. Put <code>@Action</code> on a method.</p>`;
    const open = this._actions.find((action) => action.id === this._open);
    return open ? this._renderDetail(open) : this._renderList();
  }

  _renderDetail(action) {
    return html`
      <vaadin-button theme="tertiary small" @click=${() => (this._open = null)}>
        <vaadin-icon icon="font-awesome-solid:arrow-left" slot="prefix"></vaadin-icon>All actions
      </vaadin-button>
      <qwc-actions-detail .action=${action} .run=${(call) => this.jsonRpc.run(call)}></qwc-actions-detail>
    `;
  }

  _renderList() {
    const words = this._search.toLowerCase().split(/\s+/);
    const found = this._actions.filter((action) => {
      const text = [action.id, action.label, action.entity, action.kind, action.access, ...action.surfaces].join(' ');
      return words.every((word) => text.toLowerCase().includes(word));
    });
    return html`
      <vaadin-text-field
        label="Search"
        clear-button-visible
        .value=${this._search}
        @value-changed=${(event) => (this._search = event.detail.value)}
      ></vaadin-text-field>
      <table aria-label="Actions">
        <thead>
          <tr><th>Id</th><th>Entity</th><th>Kind</th><th>Who may run it</th><th>Surfaces</th></tr>
        </thead>
        <tbody>
          ${found.map((action) => this._renderRow(action))}
        </tbody>
      </table>
      ${found.length ? '' : html`<p>No action matches.</p>`}
    `;
  }

  _renderRow(action) {
    const surface = (name) =>
      action[name] ? html`<a href=${action[name]} target="_blank">${name}</a> ` : html`<span>${name}</span> `;
    return html`
      <tr>
        <td>
          <vaadin-button theme="tertiary-inline" @click=${() => (this._open = action.id)}>${action.id}</vaadin-button>
        </td>
        <td>${action.entity}</td>
        <td>${action.kind}</td>
        <td><code>${action.access || 'any code'}</code></td>
        <td>${action.surfaces.map(surface)}</td>
      </tr>
    `;
  }
}

customElements.define('qwc-actions', QwcActions);
