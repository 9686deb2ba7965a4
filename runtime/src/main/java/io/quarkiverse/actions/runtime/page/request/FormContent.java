package io.quarkiverse.actions.runtime.page.request;

import io.quarkiverse.actions.runtime.input.parse.RawInput;

/**
 * What a request for a page says about its form: a {@link PostedForm} for a POST, or an {@link UnsubmittedForm} for a
 * GET.
 */
public sealed interface FormContent extends RawInput permits PostedForm, UnsubmittedForm {

    FormControls controls();

    /** Whether it holds nothing that a user has entered, so that the page can be reloaded without loss. */
    boolean isPristine();
}
