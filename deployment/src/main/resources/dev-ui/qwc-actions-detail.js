import { LitElement, html, css } from 'lit';
import { sources } from 'build-time-data';
import 'qui-ide-link';
import './qwc-actions-trial.js';
import { tables } from './qwc-actions-styles.js';

const HOW_OFTEN = { scope: 'once', once: 'once', object: 'for each object', element: 'for each element' };
const SHOWN_ELSEWHERE = ['title', 'description', 'type', 'properties', 'items', 'required', 'additionalProperties', 'x-entity'];

const typeOf = (schema) => {
  if (schema.items) return `list of ${typeOf(schema.items)}`;
  if (schema.properties) return `{${Object.keys(schema.properties).join(', ')}}`;
  return schema['x-entity'] ?? schema.type;
};

const rulesOf = (schema) =>
  Object.entries(schema)
    .filter(([keyword]) => !SHOWN_ELSEWHERE.includes(keyword))
    .map(([keyword, value]) => `${keyword}: ${value}`)
    .join('; ');

/** One action: its inputs, its pipeline, and a form to try it. */
export class QwcActionsDetail extends LitElement {
  static styles = [
    tables,
    css`
      .columns {
        display: flex;
        flex-wrap: wrap;
        gap: 0 2.5rem;
      }
      .columns > div {
        flex: 2 1 34rem;
      }
      .columns > section {
        flex: 1 1 18rem;
      }
      h2,
      h3 {
        margin: 1rem 0 0;
      }
      qui-ide-link {
        color: var(--lumo-primary-text-color);
      }
    `,
  ];

  static properties = { action: { attribute: false }, run: { attribute: false } };

  render() {
    const action = this.action;
    return html`
      <h2>${action.label} <code>${action.id}</code></h2>
      <p>${action.description} <code>${action.access}</code></p>
      <div class="columns">
        <div>
          <h3>Inputs</h3>
          ${this._renderInputs(action.schema)}
          ${action.steps.length ? this._renderSteps(action.steps) : ''}
          <h3>Pipeline</h3>
          <table aria-label="Pipeline">
            <thead>
              <tr><th>Stage</th><th>Runs</th><th>Needs</th><th>Gives</th><th>Source</th></tr>
            </thead>
            <tbody>
              ${action.stages.map((stage) => this._renderStage(stage))}
            </tbody>
          </table>
        </div>
        <section>
          <h3>Try it</h3>
          <qwc-actions-trial .action=${action} .run=${this.run}></qwc-actions-trial>
        </section>
      </div>
    `;
  }

  _renderInputs(schema) {
    const inputs = Object.entries(schema.properties);
    if (!inputs.length) return html`<p>None.</p>`;
    return html`
      <table aria-label="Inputs">
        <thead>
          <tr><th>Name</th><th>Type</th><th>Required</th><th>Constraints</th></tr>
        </thead>
        <tbody>
          ${inputs.map(
            ([name, input]) => html`
              <tr>
                <td><code>${name}</code></td>
                <td>${typeOf(input)}</td>
                <td>${schema.required.includes(name) ? 'yes' : 'no'}</td>
                <td>${rulesOf(input)}</td>
              </tr>
            `,
          )}
        </tbody>
      </table>
    `;
  }

  _renderSteps(steps) {
    return html`
      <h3>Steps</h3>
      <table aria-label="Steps">
        <thead>
          <tr><th>Step</th><th>Inputs</th><th>Applies</th><th>Reads</th></tr>
        </thead>
        <tbody>
          ${steps.map(
            (step) => html`
              <tr>
                <td>${step.title} <code>${step.name}</code></td>
                <td><code>${step.inputs.join(', ')}</code></td>
                <td>${step.place ? html`when ${this._renderPlace(step)}` : 'always'}</td>
                <td><code>${step.needs.join(', ')}</code></td>
              </tr>
            `,
          )}
        </tbody>
      </table>
    `;
  }

  _renderPlace({ source, place }) {
    const known = sources[source];
    return known ? html`<qui-ide-link fileName=${known.className} lineNumber=${known.line}>${place}</qui-ide-link>` : place;
  }

  _renderStage(stage) {
    return html`
      <tr>
        <td>${stage.kind}</td>
        <td>${HOW_OFTEN[stage.level]}</td>
        <td><code>${stage.needs.join(', ')}</code></td>
        <td><code>${stage.gives.join(', ')}</code></td>
        <td>${this._renderPlace(stage)}</td>
      </tr>
    `;
  }
}

customElements.define('qwc-actions-detail', QwcActionsDetail);
