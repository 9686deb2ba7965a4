import { LitElement, html, css } from 'lit';
import '@vaadin/button';
import '@vaadin/password-field';
import '@vaadin/text-area';
import '@vaadin/text-field';

const isNested = (schema) => schema.type === 'array' || schema.type === 'object';

/** Dry-runs or runs an action as a chosen user. */
export class QwcActionsTrial extends LitElement {
  static styles = css`
    :host {
      display: flex;
      flex-direction: column;
    }
    .buttons {
      margin: 0.75rem 0;
    }
    [role='status'] > div {
      padding: 0.5rem 0.75rem;
      border-radius: var(--lumo-border-radius-m);
      background: var(--lumo-error-color-10pct);
      overflow-wrap: anywhere;
    }
    [role='status'] > .success {
      background: var(--lumo-success-color-10pct);
    }
    p,
    ul {
      margin: 0.25rem 0;
    }
  `;

  static properties = { action: { attribute: false }, run: { attribute: false }, _outcome: { state: true }, _busy: { state: true } };

  render() {
    const action = this.action;
    return html`
      <vaadin-text-field id="user" label="User" value="dev" helper-text="Empty for an anonymous caller"></vaadin-text-field>
      <vaadin-text-field id="roles" label="Roles" value=${action.roles.join(', ')}></vaadin-text-field>
      ${action.kind === 'standalone'
        ? ''
        : html`<vaadin-text-area id="keys" label="Keys" helper-text="One ${action.entity} key on each line"></vaadin-text-area>`}
      ${Object.entries(action.schema.properties).map(([name, schema]) => this._renderInput(name, schema))}
      <div class="buttons">
        <vaadin-button theme="primary" ?disabled=${this._busy} @click=${() => this._run(true)}>Dry run</vaadin-button>
        <vaadin-button theme="error" ?disabled=${this._busy} @click=${() => this._run(false)}>Run</vaadin-button>
      </div>
      <div role="status">${this._outcome ? this._renderOutcome(this._outcome) : ''}</div>
    `;
  }

  _renderInput(name, schema) {
    if (isNested(schema)) {
      return html`<vaadin-text-area data-input=${name} label=${schema.title} helper-text="A JSON ${schema.type}"></vaadin-text-area>`;
    }
    if (schema.writeOnly) return html`<vaadin-password-field data-input=${name} label=${schema.title}></vaadin-password-field>`;
    const hint = schema['x-entity'] ? `A ${schema['x-entity']} key` : (schema.enum?.join(', ') ?? schema.format ?? '');
    return html`<vaadin-text-field data-input=${name} label=${schema.title} helper-text=${hint}></vaadin-text-field>`;
  }

  _renderOutcome(outcome) {
    const line = (problem) => [problem.object, problem.field, problem.message].filter(Boolean).join(': ');
    return html`
      <div class=${outcome.status}>
        <p><b>${outcome.status}</b>: ${outcome.message}</p>
        ${(outcome.messages ?? []).map((message) => html`<p>${message}</p>`)}
        ${outcome.problems?.length ? html`<ul>${outcome.problems.map((problem) => html`<li>${line(problem)} (${problem.code})</li>`)}</ul>` : ''}
        ${outcome.result == null ? '' : html`<p>Result: <code>${outcome.result}</code></p>`}
      </div>
    `;
  }

  /** What was typed, as a JSON object. Nested inputs go in as they are, so that no number loses digits. */
  _input() {
    const members = [...this.renderRoot.querySelectorAll('[data-input]')]
      .filter((field) => field.value !== '')
      .map((field) => {
        const name = field.dataset.input;
        const nested = isNested(this.action.schema.properties[name]);
        if (nested) JSON.parse(field.value);
        return `${JSON.stringify(name)}: ${nested ? field.value : JSON.stringify(field.value)}`;
      });
    return `{${members.join(', ')}}`;
  }

  async _run(dryRun) {
    const typed = (id) => this.renderRoot.getElementById(id)?.value ?? '';
    this._outcome = null;
    this._busy = true;
    try {
      const call = { action: this.action.id, user: typed('user'), roles: typed('roles'), keys: typed('keys'), input: this._input(), dryRun };
      this._outcome = (await this.run(call)).result;
    } catch (failure) {
      this._outcome = { status: 'not sent', message: failure.message ?? failure.error?.message };
    } finally {
      this._busy = false;
    }
  }
}

customElements.define('qwc-actions-trial', QwcActionsTrial);
