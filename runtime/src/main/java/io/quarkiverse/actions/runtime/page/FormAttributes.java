package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.page.request.PageRequest;
import io.quarkiverse.actions.runtime.wizard.WizardNavigation;
import io.quarkus.qute.RawString;
import java.util.HashMap;
import java.util.Map;

/** The HTML attributes of the {@code form} element of each kind of page. */
public final class FormAttributes {

    private FormAttributes() {}

    /**
     * For the form of an action or of a wizard step. Browser validation is turned off, because its messages would come
     * before ours, one at a time and in the browser's language.
     */
    public static RawString ofForm(PageRequest request, Form form, String url) {
        ActionModel action = request.action();
        Map<String, String> attributes = new HashMap<>(Map.of("method", "post", "novalidate", ""));
        if (action.hasSeveralPages() || request.draft().keys() != null) {
            attributes.put("action", action.hasSeveralPages() ? url : request.url());
        }
        boolean mayGainFiles = action.has(StepModel.Kind.CUSTOMIZE);
        if (mayGainFiles
                || form.allFields().stream()
                        .anyMatch(field -> field.model().type().holds(TypeModel.Kind.FILE))) {
            attributes.put("enctype", "multipart/form-data");
        }
        if (action.returnsDownload()) {
            attributes.put(
                    "data-download", action.hasSeveralPages() || request.draft().stored() ? "" : "again");
        }
        if (request.content().isPristine() && !request.draft().stored()) {
            attributes.put("data-pristine", "");
        }
        return Views.html(attributes);
    }

    /** For the review of a wizard. */
    public static RawString ofReview(PageRequest request) {
        Map<String, String> attributes =
                new HashMap<>(Map.of("method", "post", "action", request.url(WizardNavigation.REVIEW)));
        if (request.action().returnsDownload()) {
            attributes.put("data-download", "");
        }
        return Views.html(attributes);
    }

    /** For the form that asks which object to run an action on. */
    public static RawString ofObjectPicker(String url) {
        return Views.html(Map.of("method", "get", "action", url, "novalidate", ""));
    }
}
